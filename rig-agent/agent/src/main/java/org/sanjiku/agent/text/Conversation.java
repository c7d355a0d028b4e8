package org.sanjiku.agent.text;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.protocol.Halt;

/**
 * Asks one instrument for its values. A reply bears no number that ties it to its request. So after any failure no reply is used until
 * the instrument is known to owe none. A new connection is not enough for that, since a serial-to-Ethernet converter passes a late reply on.
 */
final class Conversation {
    /** An instrument may greet a new connection, and a converter may hand it what it has kept. */
    private static final long FIRST_QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** No instrument is expected to keep more requests than this waiting. */
    private static final int MOST_OWED = 10;

    private static final int SHOWN_CHARS = 60;

    private enum State {
        /** The next reply belongs to the next request. */
        IN_STEP,
        /** The last request has timed out, and its reply may still come. */
        OVERDUE,
        /** That reply has not come either. The instrument is asked again, only to learn when it is back. */
        SILENT,
        /** It may still be sending, or about to. All input is discarded until it has been quiet for one time-out. */
        DRAINING
    }

    private final String device;
    private final Connection connection;
    private final TextProfile profile;
    private final int timeoutMs;
    private final long timeoutNanos;
    private final ReplyBuilder builder;
    private State state = State.IN_STEP;
    /** The requests since the last reply that was used, less the replies discarded since. Well below zero, the instrument streams. */
    private int owed;

    Conversation(String device, Connection connection, TextProfile profile, int timeoutMs) {
        this.device = device;
        this.connection = connection;
        this.profile = profile;
        this.timeoutMs = timeoutMs;
        timeoutNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        builder = new ReplyBuilder(profile.reply());
    }

    /** The numbers of one new reply, by terminal. After a failure it may take several time-outs. */
    Map<Integer, Double> ask() throws DeviceFailure {
        try {
            getInStep();
            prepare();
            return exchange();
        } catch (DeviceFailure e) {
            throw e;
        } catch (IOException e) {
            connection.close();
            state = state == State.OVERDUE ? State.SILENT : state;
            throw new DeviceFailure(Halt.of(Halt.Kind.CONNECTION_LOST, device), e);
        }
    }

    void close() {
        connection.close();
    }

    private Map<Integer, Double> exchange() throws IOException {
        // Unless a whole reply comes, and fits.
        state = State.DRAINING;
        owed = 0;
        sendRequest();
        List<String> reply = readReply(timeoutNanos);
        if (reply == null) {
            state = State.OVERDUE;
            throw noAnswer();
        }
        Optional<Map<Integer, Double>> values = profile.reply().values(reply);
        if (values.isEmpty() || (!profile.streams() && hasMore())) {
            throw badReply(reply);
        }
        state = State.IN_STEP;
        return values.get();
    }

    private void sendRequest() throws IOException {
        owed = Math.min(MOST_OWED, owed + 1);
        connection.write(profile.request());
    }

    /** Goes on with the reply that has begun. Null if it is not whole in time. */
    private @Nullable List<String> readReply(long withinNanos) throws IOException {
        long deadlineNanos = System.nanoTime() + withinNanos;
        while (System.nanoTime() - deadlineNanos < 0) {
            int b = connection.read(deadlineNanos);
            List<String> reply = b == Connection.NONE ? null : builder.add(b);
            if (reply != null) {
                return reply;
            }
            if (builder.isTooLong()) {
                state = State.DRAINING;
                throw badReply(builder.lines());
            }
        }
        return null;
    }

    /** Noise that looks like a line end completes a reply too soon, with its values in the wrong places. The rest then follows at once. */
    private boolean hasMore() {
        long deadlineNanos = System.nanoTime() + connection.quietNanos();
        try {
            int b;
            do {
                b = connection.read(deadlineNanos);
            } while (ReplyBuilder.isBlank(b) && System.nanoTime() - deadlineNanos < 0);
            return b != Connection.NONE && !ReplyBuilder.isBlank(b);
        } catch (IOException e) {
            // Some instruments hang up after each reply.
            connection.close();
            return false;
        }
    }

    private void getInStep() throws IOException {
        if (state == State.OVERDUE) {
            state = readReply(timeoutNanos) == null ? State.SILENT : State.IN_STEP;
        }
        if (state == State.SILENT) {
            reconnect();
            sendRequest();
            if (connection.read(System.nanoTime() + 2 * timeoutNanos) == Connection.NONE) {
                throw noAnswer();
            }
            state = State.DRAINING;
        }
        if (state == State.DRAINING) {
            open();
            discard(timeoutNanos, true);
            state = State.IN_STEP;
        }
    }

    /** Discards all that came before the request, so that the reply is new. */
    private void prepare() throws IOException {
        boolean opened = open();
        try {
            discardOldInput(opened);
        } catch (DeviceFailure e) {
            throw e;
        } catch (IOException e) {
            // It was lost between two requests, so no reply is missing.
            connection.close();
            discardOldInput(open());
        }
    }

    private void discardOldInput(boolean justOpened) throws IOException {
        if (!profile.streams()) {
            discard(justOpened ? FIRST_QUIET_NANOS : connection.quietNanos(), false);
            builder.clear();
            return;
        }
        // A stream is never quiet for long. So this takes what has arrived, and then the rest of a reply that has
        // begun.
        int first = connection.read(System.nanoTime() + (justOpened ? FIRST_QUIET_NANOS : 0));
        if (first != Connection.NONE) {
            builder.add(first);
            discard(0, false);
        }
        if (!builder.isEmpty()) {
            readReply(timeoutNanos);
        }
        builder.clear();
    }

    /**
     * Reads until the line has been quiet for this long.
     *
     * @param untilStreaming whether to stop also when more replies have come than can be late ones
     */
    private void discard(long quietNanos, boolean untilStreaming) throws IOException {
        long giveUpNanos = System.nanoTime() + 2 * timeoutNanos;
        List<String> last = List.of();
        for (int bytes = 0; bytes < 4 * ReplyBuilder.MAX_BYTES && System.nanoTime() - giveUpNanos < 0; bytes++) {
            int b = connection.read(System.nanoTime() + quietNanos);
            if (b == Connection.NONE) {
                if (untilStreaming) {
                    builder.clear();
                }
                return;
            }
            List<String> reply = builder.add(b);
            if (reply != null) {
                last = reply;
                owed = Math.max(-MOST_OWED, owed - 1);
                if (untilStreaming && profile.streams() && owed < -1) {
                    return;
                }
            }
        }
        state = State.DRAINING;
        DeviceFailure endless = badReply(last.isEmpty() ? builder.lines() : last);
        closeUnlessSerial();
        throw endless;
    }

    /** A TCP connection whose other end has lost power still looks open. A serial port closes itself when it has gone. */
    private void reconnect() throws IOException {
        closeUnlessSerial();
        open();
    }

    private void closeUnlessSerial() {
        builder.clear();
        if (!connection.isSerial()) {
            connection.close();
        }
    }

    private boolean open() throws DeviceFailure {
        try {
            boolean opened = connection.open(timeoutMs);
            if (opened) {
                builder.clear();
            }
            return opened;
        } catch (IOException | LinkageError e) {
            throw new DeviceFailure(
                    Halt.of(Halt.Kind.CANNOT_OPEN, device, connection.place(), String.valueOf(e.getMessage())), e);
        }
    }

    private DeviceFailure noAnswer() {
        return new DeviceFailure(Halt.of(Halt.Kind.NO_ANSWER, device, String.valueOf(timeoutMs)), null);
    }

    private DeviceFailure badReply(List<String> lines) {
        String text = String.join(" | ", lines);
        String shown = text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
        return new DeviceFailure(
                Halt.of(Halt.Kind.BAD_REPLY, device, "'" + shown.replaceAll("[^ -~]", "?") + "'"), null);
    }
}
