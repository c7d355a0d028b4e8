package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A serial line behind a serial-to-Ethernet converter, which passes its bytes over TCP unchanged. */
final class ConverterLine implements RtuLine {
    private static final long FRAME_DELAY_MS = 5;

    /** A converter may keep what arrives while nobody is connected, and hand it to the next connection. */
    private static final long FIRST_FRAME_DELAY_MS = 100;

    private final RigConfig.Tcp address;
    private @Nullable Socket socket;
    private boolean used;

    ConverterLine(RigConfig.Tcp address) {
        this.address = address;
    }

    @Override
    public void open(int timeoutMs) throws IOException {
        if (socket == null) {
            socket = new Socket();
            used = false;
            try {
                socket.setTcpNoDelay(true);
                socket.connect(new InetSocketAddress(address.host(), address.port()), timeoutMs);
            } catch (IOException e) {
                close();
                throw e;
            }
        }
    }

    @Override
    public void write(byte[] frame) throws IOException {
        used = true;
        // In one piece, since a pause inside a frame would end it on the serial side.
        requireNonNull(socket).getOutputStream().write(frame);
    }

    @Override
    public int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException {
        Socket open = requireNonNull(socket);
        open.setSoTimeout((int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime())));
        try {
            int count = open.getInputStream().read(buffer, offset, length);
            if (count < 0) {
                throw new EOFException("the converter closed the connection");
            }
            return count;
        } catch (SocketTimeoutException e) {
            return 0;
        }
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
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            // It is given up either way.
        }
        socket = null;
    }
}
