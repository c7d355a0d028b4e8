package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/**
 * Passes lines to the console from a thread of its own, so that a full pipe, or a Windows console in select mode, holds up no other.
 * When the queue is full its oldest line is dropped, and the console is told how many were. Unlike a logging library's
 * asynchronous appender, it also takes stack traces and whatever else is printed to {@code System.err}.
 */
final class ConsoleQueue extends OutputStream {
    static final int MAX_LINES = 1000;

    /** A longer line is queued in parts, so the queue holds at most 2 MB. */
    private static final int MAX_LINE_BYTES = 2000;

    private final PrintStream console;
    private final Queue<byte[]> lines = new ArrayDeque<>();
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long dropped;
    private boolean printing;

    private ConsoleQueue(PrintStream console) {
        this.console = console;
    }

    static ConsoleQueue to(PrintStream console) {
        ConsoleQueue queue = new ConsoleQueue(console);
        Thread printer = new Thread(queue::print, "console");
        printer.setDaemon(true);
        printer.start();
        return queue;
    }

    /** A stand-in for {@code System.err}, in its encoding. Java 17 names that by the second property, later ones by the first. */
    PrintStream asStandardError() {
        String encoding = System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding", ""));
        try {
            return new PrintStream(this, true, Charset.forName(encoding));
        } catch (IllegalArgumentException e) {
            return new PrintStream(this, true, Charset.defaultCharset());
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(bytes[offset + i]);
        }
    }

    @Override
    public synchronized void write(int b) {
        line.write(b);
        if (b == '\n' || line.size() == MAX_LINE_BYTES) {
            if (lines.size() == MAX_LINES) {
                lines.remove();
                dropped++;
            }
            lines.add(line.toByteArray());
            line.reset();
            notifyAll();
        }
    }

    /** Waits until every line is printed, or the time is over. */
    synchronized void drain(Duration timeout) {
        long deadlineNanos = System.nanoTime() + timeout.toNanos();
        try {
            while ((printing || !lines.isEmpty()) && System.nanoTime() - deadlineNanos < 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void print() {
        try {
            while (true) {
                byte[] text = take();
                console.write(text, 0, text.length);
                console.flush();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized byte[] take() throws InterruptedException {
        printing = false;
        notifyAll();
        while (lines.isEmpty()) {
            wait();
        }
        printing = true;
        // The notice comes with a line, or a console that is only slow would get nothing but notices.
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        if (dropped > 0) {
            text.writeBytes(("Log lines dropped while the console was blocked: " + dropped + System.lineSeparator())
                    .getBytes(US_ASCII));
            dropped = 0;
        }
        text.writeBytes(lines.remove());
        return text.toByteArray();
    }
}
