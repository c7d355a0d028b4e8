package org.sanjiku.agent.text;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.protocol.Halt;

/** Asks one instrument again and again on a thread of its own, and keeps the latest result for the control thread. */
final class Poller {
    /** After a failure it waits at least this long, so that a refused connection is not tried at full speed. */
    private static final long RETRY_MS = 250;

    /** For the pauses around a request, and for a busy computer. */
    private static final long SLACK_MS = 500;

    /** For loading the serial library and opening the port. */
    private static final long START_MS = 3000;

    private static final long STOP_MS = 500;

    private final String device;
    private final Conversation conversation;
    private final int timeoutMs;
    private final long everyMs;
    private final Thread thread;
    private volatile Result latest;
    private boolean started;

    /**
     * @param number rises with each result
     * @param values by terminal; empty if there is a fault
     * @param expiresNanos when the next result is overdue, by {@link System#nanoTime}
     */
    record Result(
            long number,
            Map<Integer, Double> values,
            @Nullable Halt fault,
            long expiresNanos) {}

    Poller(String device, Conversation conversation, int timeoutMs, long everyMs) {
        this.device = device;
        this.conversation = conversation;
        this.timeoutMs = timeoutMs;
        this.everyMs = everyMs;
        latest = new Result(0, Map.of(), Halt.of(Halt.Kind.NO_ANSWER_YET, device), 0);
        thread = new Thread(this::run, "instrument " + device);
        thread.setDaemon(true);
    }

    Conversation conversation() {
        return conversation;
    }

    /** Never waits. The first call starts the thread. Should the thread hang, as in a name look-up, its last values expire. */
    Result latest() {
        if (!started) {
            started = true;
            latest = new Result(0, Map.of(), latest.fault, after(START_MS + 2L * timeoutMs));
            thread.start();
        }
        Result result = latest;
        boolean expires = result.fault == null || result.number == 0;
        return expires && System.nanoTime() - result.expiresNanos > 0
                ? new Result(
                        result.number, Map.of(), Halt.of(Halt.Kind.NO_ANSWER, device, String.valueOf(timeoutMs)), 0)
                : result;
    }

    private static long after(long ms) {
        return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(ms);
    }

    private void run() {
        try {
            for (long number = 1; !Thread.currentThread().isInterrupted(); number++) {
                long nextNanos = after(everyMs);
                Result result = poll(number);
                latest = result;
                TimeUnit.NANOSECONDS.sleep((result.fault == null ? nextNanos : after(RETRY_MS)) - System.nanoTime());
            }
        } catch (InterruptedException e) {
            // It was asked to stop.
        } finally {
            conversation.close();
        }
    }

    private Result poll(long number) {
        try {
            Map<Integer, Double> values = conversation.ask();
            return new Result(number, values, null, after(everyMs + timeoutMs + SLACK_MS));
        } catch (DeviceFailure e) {
            return new Result(number, Map.of(), DeviceFailure.faultOf(e), 0);
        } catch (RuntimeException | StackOverflowError e) {
            // A lab's own pattern can overflow the stack on a long line.
            conversation.close();
            return new Result(number, Map.of(), Halt.of(Halt.Kind.DEVICE_FAILED, device, e.toString()), 0);
        }
    }

    /** A thread that is still connecting closes its line when that ends. */
    void stop() {
        thread.interrupt();
        try {
            thread.join(STOP_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
