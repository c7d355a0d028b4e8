package org.sanjiku.service.link;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Ingest;
import org.sanjiku.service.run.Restored;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.standards.calc.InvalidInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** The connected agents, one for each rig. */
@Component
class AgentLinks extends TextWebSocketHandler {
    private static final Logger LOG = LoggerFactory.getLogger(AgentLinks.class);
    private static final String LINK = "link";

    private final Map<Integer, AgentLink> byRig = new ConcurrentHashMap<>();
    private final Rigs rigs;
    private final Ingest ingest;
    private final Setpoints setpoints;
    private final Restored restored;

    AgentLinks(Rigs rigs, Ingest ingest, Setpoints setpoints, Restored restored) {
        this.restored = restored;
        this.rigs = rigs;
        this.ingest = ingest;
        this.setpoints = setpoints;
    }

    /** A second agent with the same token is turned away, unless the first has gone silent behind a half-open link. */
    @Override
    public void afterConnectionEstablished(WebSocketSession session) {
        AgentLink link = new AgentLink(session, rigs, ingest, setpoints, restored);
        session.getAttributes().put(LINK, link);
        AgentLink old = byRig.get(link.rigId());
        boolean admitted = old == null
                ? byRig.putIfAbsent(link.rigId(), link) == null
                : old.isSilent() && byRig.replace(link.rigId(), old, link);
        if (!admitted) {
            refuse(link, "another agent is connected with this rig's token");
        } else if (old != null) {
            old.close(CloseStatus.SESSION_NOT_RELIABLE, "a newer connection has taken over");
        }
    }

    /** Frames come in parts, so that no session needs a buffer as large as the largest message. */
    @Override
    public boolean supportsPartialMessages() {
        return true;
    }

    @Override
    protected void handleTextMessage(WebSocketSession session, TextMessage part) {
        AgentLink link = link(session);
        try {
            if (link.equals(byRig.get(link.rigId()))) {
                link.receive(part.getPayload(), part.isLast());
            }
        } catch (InvalidInput e) {
            refuse(link, String.valueOf(e.getMessage()));
        } catch (DataAccessResourceFailureException | TransactionException e) {
            LOG.warn("Closing the link to rig {} until the database is back: {}", link.rigId(), e.getMessage());
            link.close(CloseStatus.SERVER_ERROR, "the service could not store this");
        } catch (RuntimeException e) {
            LOG.error("Closing the link to rig {}; its agent will send again", link.rigId(), e);
            link.close(CloseStatus.SERVER_ERROR, "the service could not store this");
        }
    }

    /** An agent tries again every second, so the log has each cause once a minute at most. */
    private void refuse(AgentLink link, String cause) {
        String reason = AgentLink.printable(cause);
        link.close(CloseStatus.POLICY_VIOLATION, reason);
        if (rigs.refusal(link.rigId()).filter(reason::equals).isEmpty()) {
            LOG.warn("Closing a link to rig {}: {}", link.rigId(), reason);
            rigs.refused(link.rigId(), reason);
        }
    }

    @Override
    public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
        AgentLink link = link(session);
        if (byRig.remove(link.rigId(), link)) {
            rigs.disconnected(link.rigId());
        }
    }

    @TransactionalEventListener
    void deliver(Setpoints.Issued issued) {
        AgentLink link = byRig.get(issued.rigId());
        if (link != null) {
            link.send(issued.setpoint());
        }
    }

    private static AgentLink link(WebSocketSession session) {
        return (AgentLink) requireNonNull(session.getAttributes().get(LINK));
    }
}
