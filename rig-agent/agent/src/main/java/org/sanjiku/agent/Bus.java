package org.sanjiku.agent;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.AbstractModbusMaster;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One Modbus master, for a TCP connection or a serial line. It connects when needed, and disconnects after any error, so that a
 * late reply cannot pass as the next.
 */
final class Bus implements AutoCloseable {
    private final RigConfig.Link link;
    private @Nullable AbstractModbusMaster master;
    private int timeoutMs;
    private long quietUntilNanos = System.nanoTime();

    /** Nothing usable came back, as against a refusal. Asking again at once would only cost another time-out. */
    static final class NoAnswer extends IOException {
        private static final long serialVersionUID = 1;

        NoAnswer(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    interface Request<T> {
        T send(AbstractModbusMaster master) throws ModbusException;
    }

    Bus(RigConfig.Link link) {
        this.link = link;
    }

    <T> T send(String device, int patienceMs, Request<T> request) throws IOException {
        try {
            return request.send(connected(patienceMs));
        } catch (ModbusSlaveException e) {
            throw new IOException("device " + device + " failed: " + e.getMessage(), e);
        } catch (Exception | LinkageError e) {
            // An RTU reply bears no number, so one that is late is given time to pass.
            if (master != null && link instanceof RigConfig.Serial) {
                quietUntilNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(patienceMs);
            }
            String cause = master == null
                    ? "cannot open " + place() + " (" + e.getMessage() + ")"
                    : "no valid answer within " + patienceMs + " ms";
            close();
            throw new NoAnswer("device " + device + " failed: " + cause, e);
        }
    }

    private String place() {
        return link instanceof RigConfig.Tcp tcp
                ? tcp.host() + " port " + tcp.port()
                : ((RigConfig.Serial) link).port();
    }

    private AbstractModbusMaster connected(int patienceMs) throws Exception {
        AbstractModbusMaster open = master;
        if (open == null) {
            TimeUnit.NANOSECONDS.sleep(quietUntilNanos - System.nanoTime());
            open = link instanceof RigConfig.Tcp tcp
                    ? new ModbusTCPMaster(tcp.host(), tcp.port(), patienceMs, false)
                    : serial((RigConfig.Serial) link, patienceMs);
            open.connect();
            open.setRetries(1); // One try. j2mod takes this only once connected.
            master = open;
        } else if (patienceMs != timeoutMs) {
            open.setTimeout(patienceMs);
        }
        timeoutMs = patienceMs;
        return open;
    }

    private static ModbusSerialMaster serial(RigConfig.Serial line, int patienceMs) {
        SerialParameters parameters = new SerialParameters();
        parameters.setPortName(line.port());
        parameters.setBaudRate(line.baud());
        parameters.setDatabits(8);
        parameters.setParity(line.parity());
        parameters.setStopbits(line.stopBits());
        parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        return new ModbusSerialMaster(parameters, patienceMs, line.frameDelayMs());
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
        }
    }
}
