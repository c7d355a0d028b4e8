package org.sanjiku.service.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** A server on a loopback port, with a thread for each connection. */
final class Listener implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();

    interface Work {
        void run() throws IOException, InterruptedException;
    }

    interface Talk {
        void with(Socket peer) throws IOException, InterruptedException;
    }

    Listener(Talk talk) throws IOException {
        spawn(() -> {
            while (true) {
                Socket peer = server.accept();
                peer.setTcpNoDelay(true);
                open.add(peer);
                spawn(() -> {
                    try (peer) {
                        talk.with(peer);
                    } finally {
                        open.remove(peer);
                    }
                });
            }
        });
    }

    /** It ends with its socket. */
    static void spawn(Work work) {
        FutureTask<Void> task = new FutureTask<>(() -> {
            work.run();
            return null;
        });
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return server.getLocalPort();
    }

    void hangUp() throws IOException {
        for (Socket peer : open) {
            peer.close();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        hangUp();
    }
}
