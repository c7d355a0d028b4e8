"""A pymodbus unit that speaks RTU over TCP, on a free loopback port, which it prints. An input reads as its own address."""

import asyncio

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.server.async_io import ModbusTcpServer


async def serve():
    unit = ModbusSlaveContext(
        zero_mode=True, ir=ModbusSequentialDataBlock(0, list(range(125))), hr=ModbusSequentialDataBlock(0, [0] * 8)
    )
    server = ModbusTcpServer(ModbusServerContext(slaves={1: unit}, single=False), ModbusRtuFramer, address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print(server.server.sockets[0].getsockname()[1], flush=True)
    await serving


asyncio.run(serve())
