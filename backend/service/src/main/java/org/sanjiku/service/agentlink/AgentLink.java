package org.sanjiku.service.agentlink;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.rig.RigLinks;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Ingest;
import org.sanjiku.service.run.Restored;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.handler.ConcurrentWebSocketSessionDecorator;

/** One agent's connection. Any error closes it: the agent still has every reading that was not acknowledged. */
final class AgentLink {
    private static final Logger LOG = LoggerFactory.getLogger(AgentLink.class);
    private static final Duration SILENT_AFTER = Duration.ofSeconds(10);
    private static final Duration CHANGE_AT_MOST_EVERY = Duration.ofMillis(200);
    private static final Duration HANDING_OVER = Duration.ofMillis(700);
    private static final int SEND_TIMEOUT_MS = 5000;
    private static final int LONGEST_CLOSE_REASON = 120;
    private static final int MOST_STREAMS = 1000;

    private final WebSocketSession session;
    private final Shared shared;
    private final RigLinks.Ticket ticket;
    private final String token;
    private final Map<UUID, Ingest.Source> streams = new HashMap<>();
    private final AtomicReference<Message.@Nullable Status> unstored = new AtomicReference<>();
    private StringBuilder partial = new StringBuilder();
    private volatile @Nullable Capabilities capabilities;
    private volatile long heardNanos = System.nanoTime();
    private volatile boolean closed;
    private long obeyedRevision;
    private boolean faulty;
    private long changedNanos = System.nanoTime() - CHANGE_AT_MOST_EVERY.toNanos();

    /** What all links share.
     * @param storeSlots limits how many batches are stored at once, so that an operator's stop always finds a database connection */
    record Shared(
            Rigs rigs,
            RigLinks links,
            Ingest ingest,
            Setpoints setpoints,
            Restored restored,
            Node node,
            Semaphore storeSlots) {}

    AgentLink(WebSocketSession session, Shared shared) {
        this.session = new ConcurrentWebSocketSessionDecorator(session, SEND_TIMEOUT_MS, Wire.MAX_MESSAGE_CHARS);
        this.shared = shared;
        this.ticket = new RigLinks.Ticket(
                (Integer) requireNonNull(session.getAttributes().get(AgentEndpoint.RIG_ID)), UUID.randomUUID());
        this.token = (String) requireNonNull(session.getAttributes().get(AgentEndpoint.TOKEN));
    }

    int rigId() {
        return ticket.rigId();
    }

    RigLinks.Ticket ticket() {
        return ticket;
    }

    boolean isSilent() {
        return isSilentFor(SILENT_AFTER);
    }

    boolean isSilentFor(Duration time) {
        return closed || System.nanoTime() - heardNanos > time.toNanos();
    }

    /** The latest status, if it has not been taken yet. */
    Optional<Message.Status> takeStatus() {
        return Optional.ofNullable(unstored.getAndSet(null));
    }

    /** @throws InvalidInput if the agent breaks the protocol */
    void receive(String part, boolean last) {
        heardNanos = System.nanoTime();
        if (!closed && partial.append(part).length() > Wire.MAX_MESSAGE_CHARS) {
            throw new InvalidInput(Sentence.of("link.message_too_long", Wire.MAX_MESSAGE_CHARS));
        }
        if (!closed && last) {
            String text = partial.toString();
            partial = new StringBuilder();
            handle(wellFormed(() -> Wire.decode(text, Message.class)));
        }
    }

    private static <T extends Message> T wellFormed(Supplier<T> decoding) {
        try {
            return decoding.get();
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(Sentence.of("link.malformed", printable(String.valueOf(e.getMessage()))));
        }
    }

    private void handle(Message message) {
        Capabilities rig = capabilities;
        if (rig == null || message instanceof Message.Hello) {
            greet(message);
        } else if (message instanceof Message.Stream stream) {
            requireToken();
            if (streams.size() >= MOST_STREAMS) {
                throw new InvalidInput(Sentence.of("link.too_many_streams", MOST_STREAMS));
            }
            streams.put(stream.id(), shared.ingest.declare(rigId(), stream, rig.simulated()));
        } else if (message instanceof Message.Readings batch) {
            store(() -> batch);
        } else if (message instanceof Message.Block block) {
            store(() -> wellFormed(block::unpack));
        } else if (message instanceof Message.Status status) {
            heard(status);
        } else {
            throw new InvalidInput(Sentence.of(
                    "link.unexpected_message",
                    message.getClass().getSimpleName().toLowerCase(Locale.ROOT)));
        }
    }

    private void requireToken() {
        if (shared.rigs.withToken(token).isEmpty()) {
            throw new InvalidInput(Sentence.of("link.token_replaced"));
        }
    }

    private void greet(Message message) {
        requireToken();
        if (!(message instanceof Message.Hello hello) || hello.protocol() != Wire.PROTOCOL) {
            throw new InvalidInput(Sentence.of("link.hello_first", Wire.PROTOCOL));
        }
        if (!takeRig()) {
            close(CloseStatus.SERVICE_OVERLOAD, "another node drives this rig, or the database is out of reach");
            return;
        }
        shared.rigs.connected(rigId(), hello);
        shared.links.claim(ticket, token);
        shared.restored.holdIfAhead(rigId(), requireNonNullElse(hello.revision(), 0L));
        capabilities = hello.rig();
        sendLatest();
    }

    /** Another node may still hold the rig through a half-open link. It gives the rig up when asked. */
    private boolean takeRig() {
        if (shared.node.take(rigId())) {
            return true;
        }
        shared.node.tell(AgentLinks.WANTED + rigId());
        LockSupport.parkNanos(HANDING_OVER.toNanos());
        return shared.node.take(rigId());
    }

    /** A block waits for its turn packed, so that many rigs that catch up at once take little memory. */
    private void store(Supplier<Message.Readings> unpacking) {
        Message.Ack ack;
        shared.storeSlots.acquireUninterruptibly();
        try {
            Message.Readings batch = unpacking.get();
            Ingest.Source source = streams.get(batch.stream());
            if (source == null) {
                throw new InvalidInput(Sentence.of("link.undeclared_stream"));
            }
            ack = shared.ingest.store(ticket, source, batch.readings())
                    ? new Message.Ack(batch.stream(), batch.lastSeq())
                    : null;
        } finally {
            shared.storeSlots.release();
        }
        if (ack != null) {
            send(ack);
        } else {
            replaced();
        }
    }

    /** The database no longer counts this connection. */
    void replaced() {
        requireToken();
        close(CloseStatus.SESSION_NOT_RELIABLE, "a newer connection has taken over");
    }

    private void heard(Message.Status status) {
        if (status.revision() != obeyedRevision || (status.fault() != null) != faulty) {
            if (System.nanoTime() - changedNanos < CHANGE_AT_MOST_EVERY.toNanos()) {
                return; // A flood of these must not reach the database.
            }
            if (status.revision() != obeyedRevision) {
                shared.restored.holdIfAhead(rigId(), status.revision());
            }
            obeyedRevision = status.revision();
            faulty = status.fault() != null;
            shared.setpoints.obeyed(rigId(), status);
            changedNanos = System.nanoTime();
        }
        unstored.set(status);
    }

    void sendLatest() {
        shared.setpoints.latest(rigId()).ifPresent(this::send);
    }

    void send(Message message) {
        try {
            if (capabilities != null && !closed) {
                session.sendMessage(new TextMessage(Wire.encode(message)));
            }
        } catch (IOException | RuntimeException e) {
            close(CloseStatus.SESSION_NOT_RELIABLE, "sending failed");
        }
    }

    /** A reason may quote the agent, so it is cut to one short line of ASCII. */
    static String printable(String reason) {
        return reason.substring(0, Math.min(reason.length(), LONGEST_CLOSE_REASON))
                .replaceAll("[^ -~]", "?");
    }

    void close(CloseStatus status, String reason) {
        closed = true;
        try {
            session.close(status.withReason(printable(reason)));
        } catch (IOException e) {
            LOG.debug("The link to rig {} was already gone", rigId(), e);
        }
    }
}
