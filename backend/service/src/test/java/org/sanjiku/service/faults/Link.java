package org.sanjiku.service.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.sanjiku.protocol.Wire;

/** The network between an agent and the service, passing whole WebSocket messages. */
final class Link implements AutoCloseable {
    private final int servicePort;
    private final Listener listener;
    private final AtomicInteger era = new AtomicInteger();
    final AtomicInteger doubled = new AtomicInteger();
    private volatile boolean cut;
    volatile boolean doubling;
    /** A longer message ends the connection, as it does on a line too slow to carry it in time. */
    volatile int longestBytes = Integer.MAX_VALUE;

    Link(int servicePort) throws IOException {
        this.servicePort = servicePort;
        listener = new Listener(this::relay);
    }

    URI address() {
        return URI.create("ws://127.0.0.1:" + listener.port() + Wire.PATH);
    }

    void cut() throws IOException {
        cut = true;
        listener.hangUp();
    }

    void mend() {
        cut = false;
    }

    /** The present connection passes nothing more, not even that one end has closed. A new one works. */
    void leaveHalfOpen() {
        era.incrementAndGet();
    }

    private void relay(Socket agent) throws IOException, InterruptedException {
        if (!cut) {
            int born = era.get();
            try (Socket service = new Socket(InetAddress.getLoopbackAddress(), servicePort)) {
                service.setTcpNoDelay(true);
                CountDownLatch ends = new CountDownLatch(2);
                Listener.spawn(() -> pump(agent, service, born, ends));
                Listener.spawn(() -> pump(service, agent, born, ends));
                ends.await();
            }
        }
    }

    private void pump(Socket from, Socket to, int born, CountDownLatch ends) throws IOException {
        try {
            DataInputStream in = new DataInputStream(new BufferedInputStream(from.getInputStream()));
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            while (!message.toString(UTF_8).endsWith("\r\n\r\n")) {
                message.write(in.readUnsignedByte());
            }
            for (boolean text = false; message.size() <= longestBytes; text = read(in, message)) {
                for (int copies = text && doubling ? 2 : 1; copies > 0 && born == era.get(); copies--) {
                    message.writeTo(to.getOutputStream());
                    doubled.addAndGet(copies - 1);
                }
                message.reset();
            }
        } finally {
            ends.countDown();
            if (born == era.get()) {
                to.close();
            }
        }
    }

    /** Copies frames up to a final one (RFC 6455 5.2), and says whether they were text. */
    private static boolean read(DataInputStream in, ByteArrayOutputStream message) throws IOException {
        int first;
        do {
            first = in.readUnsignedByte();
            int second = in.readUnsignedByte();
            byte[] longer = in.readNBytes((second & 127) == 126 ? 2 : (second & 127) == 127 ? 8 : 0);
            int length = longer.length == 0 ? second & 127 : new BigInteger(1, longer).intValue();
            message.write(first);
            message.write(second);
            message.write(longer);
            message.write(in.readNBytes(length + (second >= 128 ? 4 : 0)));
        } while (first < 128);
        return (first & 15) <= 1;
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
