"""The boards of the shipped profiles as pymodbus servers, with a regulator and a motor behind them. It prints every write.

Usage: boards.py digitshow SERIAL-PORT | boards.py adam PORT-6017 PORT-6024
"""

import asyncio
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer


class Bank(ModbusSequentialDataBlock):
    def __init__(self, name, values):
        super().__init__(0, values)
        self.name = name

    def setValues(self, address, values):
        print("write", self.name, address, int(values[0]), flush=True)
        super().setValues(address, values)


def unit(**banks):
    return ModbusServerContext(slaves={1: ModbusSlaveContext(zero_mode=True, **banks)}, single=False)


async def travel(mm_per_min, show):
    """Shows the piston's place, from 1 mm on."""
    mm, then = 1.0, time.monotonic()
    print("ready", flush=True)
    while True:
        now = time.monotonic()
        mm, then = mm + mm_per_min() * (now - then) / 60, now
        show(mm)
        await asyncio.sleep(0.01)


async def digitshow(port):
    inputs, outputs = Bank("input", [0] * 16), Bank("register", [0] * 8)
    millivolts = outputs.values

    def show(mm):
        inputs.values[0] = -100 & 0xFFFF
        inputs.values[1] = round(mm / 0.00153)
        inputs.values[4] = round(millivolts[3] / 12.75 / 0.0375)
        inputs.values[8] = 100

    show(1.0)
    await ModbusSerialServer(unit(ir=inputs, hr=outputs), ModbusRtuFramer, port=port, baudrate=38400).start()
    await travel(lambda: (millivolts[0] > 0) * millivolts[2] * 0.0002 * (-1 if millivolts[1] else 1), show)


async def adam(gauge_port, drive_port):
    gauges, drives, coils = Bank("gauge", [32768] * 8), Bank("register", [32768] * 6 + [0] * 20), Bank("coil", [0] * 18)

    def show(mm):
        gauges.values[0] = 32768 + round(drives.values[10] * 0.2442 / 0.03125)
        gauges.values[3] = 32768 - 100
        gauges.values[4] = 32768 + round(mm / 0.0015625)

    servers = [
        ModbusTcpServer(unit(hr=gauges), address=("127.0.0.1", int(gauge_port))),
        ModbusTcpServer(unit(hr=drives, co=coils), address=("127.0.0.1", int(drive_port))),
    ]
    serving = [asyncio.create_task(server.serve_forever()) for server in servers]
    await asyncio.gather(*(server.serving for server in servers))
    await asyncio.gather(travel(lambda: drives.values[11] * 0.0005 * (-1 if coils.values[16] else 1), show), *serving)


asyncio.run({"digitshow": digitshow, "adam": adam}[sys.argv[1]](*sys.argv[2:]))
