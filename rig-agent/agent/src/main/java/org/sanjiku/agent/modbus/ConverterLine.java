package org.sanjiku.agent.modbus;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.sanjiku.agent.link.TcpLine;

/** A serial line behind a serial-to-Ethernet converter, which passes its bytes over TCP unchanged. */
final class ConverterLine implements RtuLine {
    private static final long FRAME_DELAY_MS = 5;

    /** A converter may keep what arrives while nobody is connected, and hand it to the next connection. */
    private static final long FIRST_FRAME_DELAY_MS = 100;

    private final TcpLine line;
    private boolean used;

    ConverterLine(Link.Tcp address) {
        line = new TcpLine(address.host(), address.port());
    }

    @Override
    public void open(int timeoutMs) throws IOException {
        if (line.open(timeoutMs)) {
            used = false;
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        used = true;
        // In one piece, since a pause inside a frame would end it on the serial side.
        line.write(frame);
    }

    @Override
    public int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException {
        return line.read(buffer, offset, length, deadlineNanos);
    }

    @Override
    public long transferNanos(int bytes) {
        return 0;
    }

    @Override
    public long frameDelayNanos() {
        return TimeUnit.MILLISECONDS.toNanos(used ? FRAME_DELAY_MS : FIRST_FRAME_DELAY_MS);
    }

    /** A converter that lost power leaves a connection that looks open. */
    @Override
    public void requestFailed() {
        close();
    }

    @Override
    public void close() {
        line.close();
    }
}
