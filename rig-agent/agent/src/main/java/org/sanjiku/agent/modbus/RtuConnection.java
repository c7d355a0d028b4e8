package org.sanjiku.agent.modbus;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.AbstractModbusMaster;
import com.ghgande.j2mod.modbus.io.AbstractModbusTransport;
import com.ghgande.j2mod.modbus.io.ModbusTransaction;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Modbus RTU, one request at a time. It takes only the messages from j2mod, whose own transports check no CRC over TCP and give no
 * say in how a serial port is opened.
 */
final class RtuConnection implements Bus.Connection {
    private final RtuLine line;
    private final Master master = new Master();
    private long timeoutNanos;
    private long discardUntilNanos = System.nanoTime();

    RtuConnection(RtuLine line) {
        this.line = line;
    }

    @Override
    public AbstractModbusMaster open(int timeoutMs) throws IOException {
        timeoutNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        line.open(timeoutMs);
        return master;
    }

    /** An RTU reply bears no number, so one that is late is given another time-out in which to pass. */
    @Override
    public void recover() {
        discardUntilNanos = System.nanoTime() + timeoutNanos;
        line.requestFailed();
    }

    @Override
    public void close() {
        line.close();
    }

    private byte[] exchange(byte[] request) throws IOException {
        discardInput();
        line.write(request);
        long deadlineNanos = System.nanoTime() + line.transferNanos(request.length) + timeoutNanos;
        // A whole frame that answers another request is a late one, and this request's reply may still follow.
        do {
            byte[] header = readOn(new byte[0], RtuFrame.HEADER_BYTES, deadlineNanos);
            int length = RtuFrame.replyLength(header);
            byte[] reply = readOn(header, length, deadlineNanos + line.transferNanos(length));
            if (!RtuFrame.hasValidCrc(reply)) {
                throw new IOException("bad CRC");
            }
            if (RtuFrame.answers(reply, request)) {
                return reply;
            }
        } while (System.nanoTime() - deadlineNanos < 0);
        throw new IOException("only replies to other requests came");
    }

    /** Waits for silence, but not for ever: on a line that is never silent, a request to stop a motor may still get through. */
    private void discardInput() throws IOException {
        byte[] discarded = new byte[256];
        long startNanos = System.nanoTime();
        long waitNanos = Math.max(0, discardUntilNanos - startNanos);
        int count;
        do {
            long nowNanos = System.nanoTime();
            long silenceNanos = Math.max(line.frameDelayNanos(), discardUntilNanos - nowNanos);
            count = line.read(discarded, 0, discarded.length, nowNanos + silenceNanos);
        } while (count > 0 && System.nanoTime() - startNanos < waitNanos + timeoutNanos);
    }

    /** Reads on until the frame has this length. It may come in any number of pieces. */
    private byte[] readOn(byte[] start, int length, long deadlineNanos) throws IOException {
        byte[] frame = Arrays.copyOf(start, length);
        int filled = start.length;
        while (filled < length) {
            int count = line.read(frame, filled, length - filled, deadlineNanos);
            if (count == 0) {
                throw new IOException("timed out after " + filled + " bytes");
            }
            filled += count;
        }
        return frame;
    }

    /** Sends j2mod's requests through {@link #exchange}. The line is opened and closed by the connection. */
    private final class Master extends AbstractModbusMaster {
        Master() {
            transaction = new ModbusTransaction() {
                @Override
                public void execute() throws ModbusException {
                    try {
                        response = RtuFrame.decode(exchange(RtuFrame.encode(request)));
                    } catch (IOException e) {
                        throw new ModbusException(e.getMessage(), e);
                    }
                }
            };
        }

        @Override
        public void connect() {}

        @Override
        public void disconnect() {}

        @Override
        public boolean isConnected() {
            return true;
        }

        @Override
        public AbstractModbusTransport getTransport() {
            throw new UnsupportedOperationException();
        }
    }
}
