package org.sanjiku.agent.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.AbstractModbusMaster;
import java.io.IOException;
import java.time.Duration;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.agent.driver.NoAnswer;
import org.sanjiku.protocol.Halt;

/** The Modbus master of one TCP connection or serial line. It connects when needed, and says why a request failed. */
final class Bus implements AutoCloseable {
    private final String place;
    private final Connection connection;

    interface Request<T> {
        T send(AbstractModbusMaster master) throws ModbusException;
    }

    /** What differs between Modbus TCP and RTU. */
    interface Connection {
        /** Connects unless it is connected, and sets the time-out of the next request. */
        AbstractModbusMaster open(int timeoutMs) throws Exception;

        /** Keeps a late reply to the request that failed from passing as the next. */
        void recover();

        void close();
    }

    /** @param reopenAfter how long a serial port may stay silent before it is opened again */
    Bus(Link link, Duration reopenAfter) {
        if (link instanceof Link.Tcp tcp) {
            place = tcp.host() + " port " + tcp.port();
            connection = tcp.rtu() ? new RtuConnection(new ConverterLine(tcp)) : new TcpConnection(tcp);
        } else {
            Link.Serial serial = (Link.Serial) link;
            place = serial.settings().port();
            connection = new RtuConnection(new SerialRtuLine(serial, reopenAfter));
        }
    }

    <T> T send(String device, int timeoutMs, Request<T> request) throws IOException {
        AbstractModbusMaster master;
        try {
            master = connection.open(timeoutMs);
        } catch (Exception | LinkageError e) {
            throw new NoAnswer(Halt.of(Halt.Kind.CANNOT_OPEN, device, place, String.valueOf(e.getMessage())), e);
        }
        try {
            return request.send(master);
        } catch (ModbusSlaveException e) {
            throw new DeviceFailure(Halt.of(Halt.Kind.DEVICE_FAILED, device, String.valueOf(e.getMessage())), e);
        } catch (ModbusException | RuntimeException e) {
            connection.recover();
            throw new NoAnswer(Halt.of(Halt.Kind.NO_ANSWER, device, String.valueOf(timeoutMs)), e);
        }
    }

    @Override
    public void close() {
        connection.close();
    }
}
