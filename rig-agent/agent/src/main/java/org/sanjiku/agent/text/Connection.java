package org.sanjiku.agent.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import org.sanjiku.agent.link.Line;
import org.sanjiku.agent.link.SerialLine;

/** An instrument's line, read byte by byte. Only its poller's thread uses it, and an interrupt ends any wait for input. */
final class Connection {
    /** Returned in place of a byte when the time has run out. */
    static final int NONE = -1;

    private static final long INTERRUPT_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Line line;
    private final String place;
    private final long quietNanos;
    private final byte[] buffer = new byte[4096];
    private int position;
    private int filled;

    /**
     * @param place its port or address, for messages
     * @param quietNanos a pause that is longer than any between the bytes of one transmission
     */
    Connection(Line line, String place, long quietNanos) {
        this.line = line;
        this.place = place;
        this.quietNanos = quietNanos;
    }

    String place() {
        return place;
    }

    long quietNanos() {
        return quietNanos;
    }

    boolean isSerial() {
        return line instanceof SerialLine;
    }

    /** Returns whether it had to be opened. */
    boolean open(int timeoutMs) throws IOException {
        stopIfInterrupted();
        boolean opened = line.open(timeoutMs);
        if (opened && line instanceof SerialLine serial) {
            serial.raiseDtr();
        }
        return opened;
    }

    void write(String text) throws IOException {
        if (!text.isEmpty()) {
            line.write(text.getBytes(US_ASCII));
        }
    }

    /** The next byte, or {@link #NONE} if there is none by the deadline. It looks at least once. */
    int read(long deadlineNanos) throws IOException {
        while (position == filled) {
            stopIfInterrupted();
            long nowNanos = System.nanoTime();
            long waitNanos = Math.min(deadlineNanos - nowNanos, INTERRUPT_CHECK_NANOS);
            int count = line.read(buffer, 0, buffer.length, nowNanos + waitNanos);
            if (count == 0 && waitNanos < INTERRUPT_CHECK_NANOS) {
                return NONE;
            }
            position = 0;
            filled = count;
        }
        return Byte.toUnsignedInt(buffer[position++]);
    }

    private static void stopIfInterrupted() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the agent is stopping");
        }
    }

    void close() {
        position = filled;
        line.close();
    }
}
