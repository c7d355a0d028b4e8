package org.sanjiku.agent.link;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A TCP connection. */
public final class TcpLine implements Line {
    private final String host;
    private final int port;
    private @Nullable Socket socket;

    public TcpLine(String host, int port) {
        this.host = host;
        this.port = port;
    }

    @Override
    public boolean open(int timeoutMs) throws IOException {
        if (socket != null) {
            return false;
        }
        socket = new Socket();
        try {
            socket.setTcpNoDelay(true);
            socket.connect(new InetSocketAddress(host, port), timeoutMs);
            return true;
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        requireNonNull(socket).getOutputStream().write(bytes);
    }

    @Override
    public int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException {
        Socket open = requireNonNull(socket);
        open.setSoTimeout((int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime())));
        try {
            int count = open.getInputStream().read(buffer, offset, length);
            if (count < 0) {
                throw new EOFException("the other end closed the connection");
            }
            return count;
        } catch (SocketTimeoutException e) {
            return 0;
        }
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
