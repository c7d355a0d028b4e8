package org.sanjiku.agent.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * An instrument behind a serial-to-Ethernet converter on a loopback port. It answers its requests in order, and what it sends goes
 * to whichever connection is the newest. The replies are written from the published formats, not from the profiles.
 */
public final class MockInstrument implements AutoCloseable {
    /** What it does in place of sending a reply whole. */
    public interface Fault {
        void send(String reply, MockInstrument instrument) throws Exception;
    }

    /** One for each of the next replies. */
    public final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

    /** The valid requests so far. */
    public final AtomicInteger requests = new AtomicInteger();

    final AtomicInteger connections = new AtomicInteger();

    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final ExecutorService answering = Executors.newSingleThreadExecutor();
    private final ExecutorService listening = Executors.newCachedThreadPool();
    private final String request;
    private final IntFunction<String> reply;
    private volatile Socket newest = new Socket();

    /** @param reply by the number of the request, from 1 */
    public MockInstrument(String request, IntFunction<String> reply) throws IOException {
        this.request = request;
        this.reply = reply;
        listening.execute(this::accept);
    }

    public static String tdsReply(String... values) {
        StringBuilder reply = new StringBuilder("2026/12/24 09:30:00\r\n");
        for (int n = 0; n < values.length; n++) {
            reply.append(String.format(Locale.ROOT, "M%03d  %s\r\n", n, values[n]));
        }
        return reply + "END       \r\n";
    }

    /** An instrument of a shipped profile whose first terminal gives the number of the request. */
    static MockInstrument counting(String profile) throws IOException {
        return switch (profile) {
            case "tds-530" -> new MockInstrument("ST\r\n", n -> tdsReply("+" + n + ".00", "-12.5"));
            case "gds-serial-pad" -> new MockInstrument("SS\r\n", n -> "+" + n + "\r\n" + "-200\r\n".repeat(7));
            case "and-balance" -> new MockInstrument("Q\r\n", MockInstrument::balanceReply);
            default ->
                new MockInstrument("READ?\n", n -> String.format(Locale.ROOT, "%+.6E,-2.500000E-03\n", (double) n));
        };
    }

    static String balanceReply(int grams) {
        return String.format(Locale.ROOT, "ST,%+09.2f  g\r\n", (double) grams);
    }

    public int port() {
        return server.getLocalPort();
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                socket.setTcpNoDelay(true);
                newest = socket;
                connections.incrementAndGet();
                listening.execute(() -> listen(socket));
            }
        } catch (IOException | RejectedExecutionException e) {
            // It has been closed.
        }
    }

    private void listen(Socket socket) {
        try (socket) {
            InputStream in = socket.getInputStream();
            while (new String(in.readNBytes(request.length()), US_ASCII).equals(request)) {
                int number = requests.incrementAndGet();
                answering.execute(() -> answer(number));
            }
        } catch (IOException | RejectedExecutionException e) {
            // The connection has ended; there may be another.
        }
    }

    private void answer(int number) {
        Fault fault = faults.poll();
        if (fault == null) {
            send(reply.apply(number));
            return;
        }
        try {
            fault.send(reply.apply(number), this);
        } catch (Exception e) {
            // It has been closed during the fault.
        }
    }

    public void send(String text) {
        try {
            newest.getOutputStream().write(text.getBytes(ISO_8859_1));
        } catch (IOException e) {
            // What is sent while nobody is connected is lost.
        }
    }

    void hangUp() throws IOException {
        newest.close();
    }

    @Override
    public void close() throws IOException {
        server.close();
        hangUp();
        answering.shutdownNow();
        listening.shutdownNow();
    }
}
