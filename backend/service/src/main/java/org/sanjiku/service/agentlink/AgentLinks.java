package org.sanjiku.service.agentlink;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.database.Outage;
import org.sanjiku.service.rig.RigLinks;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Ingest;
import org.sanjiku.service.run.Restored;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.SubProtocolCapable;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** The agents that are connected to this node, one for each rig. */
@Component
class AgentLinks extends TextWebSocketHandler implements SubProtocolCapable, Node.Listener, AutoCloseable {
    /** Nodes tell each other these, with a rig's id: its agent has come to another node, or it has a new setpoint. */
    static final String WANTED = "wanted ";

    private static final String COMMANDED = "commanded ";

    private static final Logger LOG = LoggerFactory.getLogger(AgentLinks.class);
    private static final String LINK = "link";
    private static final int STORE_SLOTS = 4;

    /** Less than an agent waits before it goes to another node. */
    private static final Duration GIVEN_UP_AFTER = Duration.ofSeconds(4);

    private final Map<Integer, AgentLink> byRig = new ConcurrentHashMap<>();
    private final AgentLink.Shared shared;

    /** Writing to a socket can block. These threads do it, so that the node's lease and other rigs' statuses never wait. */
    private final ExecutorService workers = Executors.newCachedThreadPool();

    private final Set<AgentLink> busy = ConcurrentHashMap.newKeySet();

    AgentLinks(Rigs rigs, RigLinks links, Ingest ingest, Setpoints setpoints, Restored restored, Node node) {
        shared = new AgentLink.Shared(rigs, links, ingest, setpoints, restored, node, new Semaphore(STORE_SLOTS, true));
        node.listen(this);
    }

    /** A second agent with the same token is turned away, unless the first has gone silent behind a half-open link. */
    @Override
    public void afterConnectionEstablished(WebSocketSession session) {
        AgentLink link = new AgentLink(session, shared);
        session.getAttributes().put(LINK, link);
        AgentLink old = byRig.get(link.rigId());
        boolean admitted = old == null
                ? byRig.putIfAbsent(link.rigId(), link) == null
                : old.isSilent() && byRig.replace(link.rigId(), old, link);
        if (!admitted) {
            refuse(link, Sentence.of("link.token_in_use"));
        } else if (old != null) {
            old.close(CloseStatus.SESSION_NOT_RELIABLE, "a newer connection has taken over");
        }
    }

    @Override
    public List<String> getSubProtocols() {
        return List.of(Wire.LONG_BLOCKS, Wire.BLOCKS);
    }

    /** Frames come in parts, so that no session needs a buffer as large as the largest message. */
    @Override
    public boolean supportsPartialMessages() {
        return true;
    }

    @Override
    protected void handleTextMessage(WebSocketSession session, TextMessage part) {
        AgentLink link = link(session);
        if (link.equals(byRig.get(link.rigId()))) {
            attempt(link, () -> link.receive(part.getPayload(), part.isLast()));
        }
    }

    private void attempt(AgentLink link, Runnable work) {
        try {
            work.run();
        } catch (InvalidInput e) {
            refuse(link, e.sentence());
        } catch (RuntimeException e) {
            if (Outage.caused(e)) {
                LOG.warn("Closing the link to rig {} until the database is back: {}", link.rigId(), e.getMessage());
            } else {
                LOG.error("Closing the link to rig {}; its agent will send again", link.rigId(), e);
            }
            link.close(CloseStatus.SERVER_ERROR, "the service could not store this");
        }
    }

    /** One task at a time for each link. A task that is skipped is repeated at the next status. */
    private void inBackground(AgentLink link, Runnable work) {
        if (busy.add(link)) {
            workers.execute(() -> {
                try {
                    attempt(link, work);
                } finally {
                    busy.remove(link);
                }
            });
        }
    }

    /** An agent tries again every second, so the log has each cause once a minute at most. */
    private void refuse(AgentLink link, Sentence cause) {
        String reason = AgentLink.printable(cause.english());
        link.close(CloseStatus.POLICY_VIOLATION, reason);
        if (shared.rigs().whyRefused(link.rigId()).filter(cause::equals).isEmpty()) {
            LOG.warn("Closing a link to rig {}: {}", link.rigId(), reason);
            shared.rigs().refused(link.rigId(), cause);
        }
    }

    @Override
    public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
        AgentLink link = link(session);
        byRig.computeIfPresent(link.rigId(), (rigId, current) -> {
            if (current.equals(link)) {
                shared.node().release(rigId);
            }
            return current.equals(link) ? null : current;
        });
        synchronized (this) { // Or a status on its way would bring the rig back.
            if (shared.node().reachesDatabase()) {
                shared.links().ended(link.ticket());
            }
        }
    }

    /** Stores all rigs' statuses in one statement. A rig that reports an old revision is sent the latest setpoint again. */
    @Scheduled(fixedDelay = 50)
    synchronized void storeStatuses() {
        Map<RigLinks.Ticket, Message.Status> statuses = new HashMap<>();
        List<AgentLink> links = List.copyOf(byRig.values());
        links.forEach(link -> link.takeStatus().ifPresent(status -> statuses.put(link.ticket(), status)));
        Map<Integer, Long> latest =
                statuses.isEmpty() ? Map.of() : shared.links().heard(statuses);
        for (AgentLink link : links) {
            Message.Status status = statuses.get(link.ticket());
            Long revision = latest.get(link.rigId());
            if (status != null && (revision == null || revision > status.revision())) {
                inBackground(link, revision == null ? link::replaced : link::sendLatest);
            }
        }
    }

    @TransactionalEventListener
    void deliver(Setpoints.Issued issued) {
        AgentLink link = byRig.get(issued.rigId());
        if (link != null) {
            link.send(issued.setpoint());
        } else {
            shared.node().tell(COMMANDED + issued.rigId());
        }
    }

    @Override
    public void heard(String message) {
        AgentLink link =
                message.matches("\\w+ \\d{1,9}") ? byRig.get(Integer.valueOf(message.replaceAll("\\D", ""))) : null;
        if (link != null && message.startsWith(COMMANDED)) {
            inBackground(link, link::sendLatest);
        } else if (link != null && link.isSilentFor(GIVEN_UP_AFTER)) {
            inBackground(link, () -> link.close(CloseStatus.SESSION_NOT_RELIABLE, "a newer connection has taken over"));
        }
    }

    @Override
    public void leaseLost() {
        byRig.values()
                .forEach(link -> inBackground(
                        link, () -> link.close(CloseStatus.SERVER_ERROR, "this node has lost the database")));
    }

    @Override
    public void close() {
        shared.node().close();
        workers.shutdown();
    }

    private static AgentLink link(WebSocketSession session) {
        return (AgentLink) requireNonNull(session.getAttributes().get(LINK));
    }
}
