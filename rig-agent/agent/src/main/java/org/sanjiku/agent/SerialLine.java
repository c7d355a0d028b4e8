package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A serial port that stays open through time-outs and bad frames, because opening it can restart a board with its outputs at zero.
 * It is closed only when it has gone, or when no unit has sent a byte for long.
 */
final class SerialLine implements RtuLine {
    /** Ten times what a board takes to restart. After that, the adapter itself may have hung. */
    static final Duration REOPEN_AFTER = Duration.ofSeconds(30);

    private final RigConfig.Serial settings;
    private final Duration reopenAfter;

    /** The units whose last request brought any byte back. While there is one, the port is taken to work. */
    private final Set<Byte> liveUnits = new HashSet<>();

    private @Nullable SerialPort port;
    private byte askedUnit;
    private boolean heardSinceOpening;
    private boolean silent;
    private long silentSinceNanos;

    SerialLine(RigConfig.Serial settings, Duration reopenAfter) {
        this.settings = settings;
        this.reopenAfter = reopenAfter;
    }

    @Override
    public void open(int timeoutMs) throws IOException {
        if (port != null && port.bytesAvailable() < 0) {
            close();
        }
        if (port == null) {
            port = SerialPorts.open(settings);
            liveUnits.clear();
            heardSinceOpening = false;
            silent = false;
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        SerialPort open = requireNonNull(port);
        askedUnit = frame[0];
        liveUnits.remove(askedUnit);
        if (!silent) {
            silent = true;
            silentSinceNanos = System.nanoTime();
        }
        if (open.bytesAwaitingWrite() > 0) {
            // Or an adapter that has stalled would send old commands when it recovers.
            open.flushIOBuffers();
        }
        if (open.writeBytes(frame, frame.length) < 0) {
            throw gone();
        }
    }

    /** Polls, because the library rounds its own time-outs to tenths of a second outside Windows. */
    @Override
    public int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException {
        SerialPort open = requireNonNull(port);
        boolean interrupted = false;
        try {
            while (true) {
                boolean last = System.nanoTime() - deadlineNanos >= 0;
                int available = open.bytesAvailable();
                int count = available > 0 ? open.readBytes(buffer, Math.min(available, length), offset) : available;
                if (count < 0) {
                    throw gone();
                }
                if (count > 0) {
                    heard();
                }
                if (count > 0 || last) {
                    return count;
                }
                try {
                    Thread.sleep(1);
                } catch (InterruptedException e) {
                    interrupted = true; // The request goes on: it may be the one that stops a motor.
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void heard() {
        if (silent) {
            liveUnits.add(askedUnit);
        }
        silent = false;
        heardSinceOpening = true;
    }

    private IOException gone() {
        close();
        return new IOException("the port has gone");
    }

    @Override
    public long transferNanos(int bytes) {
        int bitsPerByte = 1 + SerialPorts.DATA_BITS + (settings.parity().equals("none") ? 0 : 1) + settings.stopBits();
        return TimeUnit.SECONDS.toNanos((long) bytes * bitsPerByte) / settings.baud();
    }

    /** RTU parts its frames by 3.5 characters, which below 9600 baud is more than the usual delay. */
    @Override
    public long frameDelayNanos() {
        return Math.max(TimeUnit.MILLISECONDS.toNanos(settings.frameDelayMs()), transferNanos(7) / 2);
    }

    @Override
    public void requestFailed() {
        if (port == null || !silent || !liveUnits.isEmpty()) {
            return;
        }
        Duration silence = Duration.ofNanos(System.nanoTime() - silentSinceNanos);
        if (silence.compareTo(reopenAfter) >= 0) {
            close();
        } else if (!heardSinceOpening) {
            SerialPorts.raiseDtrIfNeeded(port, silence);
        }
    }

    @Override
    public void close() {
        if (port != null) {
            port.closePort();
            port = null;
        }
    }
}
