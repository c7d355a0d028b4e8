package org.sanjiku.agent.link;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A serial port. It closes itself when the port has gone. */
public final class SerialLine implements Line {
    private final SerialSettings settings;
    private @Nullable SerialPort port;

    public SerialLine(SerialSettings settings) {
        this.settings = settings;
    }

    /** The library closes every port at the exit, after its own hooks but regardless of any others. This adds one of its own. */
    public static void beforePortsClose(Runnable task) {
        SerialPort.addShutdownHook(new Thread(task));
    }

    @Override
    public boolean open(int timeoutMs) throws IOException {
        if (port != null && port.bytesAvailable() < 0) {
            close();
        }
        if (port != null) {
            return false;
        }
        port = SerialPorts.open(settings);
        return true;
    }

    public boolean isOpen() {
        return port != null;
    }

    /** Only Windows opens a port with DTR low. Boards with native USB, and adapters powered by the port, need it high. */
    public void raiseDtr() {
        SerialPorts.raiseDtr(requireNonNull(port));
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        SerialPort open = requireNonNull(port);
        if (open.bytesAwaitingWrite() > 0) {
            // Or an adapter that has stalled would send old commands when it recovers.
            open.flushIOBuffers();
        }
        if (open.writeBytes(bytes, bytes.length) < 0) {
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

    private IOException gone() {
        close();
        return new IOException("the port has gone");
    }

    @Override
    public void close() {
        if (port != null) {
            port.closePort();
            port = null;
        }
    }
}
