package org.sanjiku.agent.modbus;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.sanjiku.agent.link.SerialLine;

/**
 * A serial port that stays open through time-outs and bad frames, because opening it can restart a board with its outputs at zero.
 * It is closed only when it has gone, or when no unit has sent a byte for long.
 */
final class SerialRtuLine implements RtuLine {
    /** Ten times what a board takes to restart. After that, the adapter itself may have hung. */
    static final Duration REOPEN_AFTER = Duration.ofSeconds(30);

    private static final Duration RAISE_DTR_AFTER = Duration.ofSeconds(2);

    private final Link.Serial link;
    private final SerialLine line;
    private final Duration reopenAfter;

    /** The units whose last request brought any byte back. While there is one, the port is taken to work. */
    private final Set<Byte> liveUnits = new HashSet<>();

    private byte askedUnit;
    private boolean heardSinceOpening;
    private boolean silent;
    private long silentSinceNanos;

    SerialRtuLine(Link.Serial link, Duration reopenAfter) {
        this.link = link;
        this.line = new SerialLine(link.settings());
        this.reopenAfter = reopenAfter;
    }

    @Override
    public void open(int timeoutMs) throws IOException {
        if (line.open(timeoutMs)) {
            liveUnits.clear();
            heardSinceOpening = false;
            silent = false;
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        askedUnit = frame[0];
        liveUnits.remove(askedUnit);
        if (!silent) {
            silent = true;
            silentSinceNanos = System.nanoTime();
        }
        line.write(frame);
    }

    @Override
    public int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException {
        int count = line.read(buffer, offset, length, deadlineNanos);
        if (count > 0) {
            heard();
        }
        return count;
    }

    private void heard() {
        if (silent) {
            liveUnits.add(askedUnit);
        }
        silent = false;
        heardSinceOpening = true;
    }

    @Override
    public long transferNanos(int bytes) {
        return link.settings().transferNanos(bytes);
    }

    /** RTU separates its frames by 3.5 characters, which below 9600 baud is more than the usual delay. */
    @Override
    public long frameDelayNanos() {
        return Math.max(TimeUnit.MILLISECONDS.toNanos(link.frameDelayMs()), transferNanos(7) / 2);
    }

    @Override
    public void requestFailed() {
        if (!line.isOpen() || !silent || !liveUnits.isEmpty()) {
            return;
        }
        Duration silence = Duration.ofNanos(System.nanoTime() - silentSinceNanos);
        if (silence.compareTo(reopenAfter) >= 0) {
            close();
        } else if (!heardSinceOpening && silence.compareTo(RAISE_DTR_AFTER) >= 0) {
            line.raiseDtr();
        }
    }

    @Override
    public void close() {
        line.close();
    }
}
