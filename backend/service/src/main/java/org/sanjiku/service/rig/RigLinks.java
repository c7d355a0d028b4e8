package org.sanjiku.service.rig;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.account.Secrets;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Which connection speaks for each rig, and what it said last. A node that has been replaced finds out here that it no longer does. */
@Repository
public class RigLinks {
    private final JdbcClient jdbc;

    /** One connection of a rig's agent. */
    public record Ticket(int rigId, UUID link) {}

    RigLinks(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Takes the place of any other, unless the token has been replaced meanwhile. */
    public void claim(Ticket ticket, String token) {
        jdbc.sql(
                        "update rig_status set link = ?, heard_at = now() where rig_id = (select id from rig where id = ? and token_hash = ? for share)")
                .params(ticket.link, ticket.rigId, Secrets.hash(token))
                .update();
    }

    /** As {@link Rigs#lock}. Returns whether this connection still counts. */
    @Transactional(propagation = Propagation.MANDATORY)
    public boolean lock(Ticket ticket) {
        return jdbc.sql(
                        "select link is not distinct from ? from rig left join rig_status on rig_id = id where id = ? for no key update of rig")
                .params(ticket.link, ticket.rigId)
                .query(Boolean.class)
                .single();
    }

    /** Stores the statuses of those that still count, and returns the latest revision of each of their rigs. */
    public Map<Integer, Long> heard(Map<Ticket, Message.Status> statuses) {
        Map<Integer, Long> latest = new HashMap<>();
        jdbc.sql("""
with valid as (select rig_id, status from unnest(?, ?::uuid[], ?::text[]) as sent (rig_id, link, status) join rig_status using (rig_id, link)),
    stored as (insert into rig_pulse select rig_id, status, now() from valid order by rig_id
               on conflict (rig_id) do update set status = excluded.status, heard_at = excluded.heard_at)
select rig_id, (select coalesce(max(revision), 0) from setpoint where rig_id = valid.rig_id) from valid
""")
                .param(statuses.keySet().stream().mapToInt(Ticket::rigId).toArray())
                .param(statuses.keySet().stream()
                        .map(ticket -> ticket.link.toString())
                        .toArray(String[]::new))
                .param(statuses.values().stream().map(Wire::encode).toArray(String[]::new))
                .query(row -> {
                    latest.put(row.getInt(1), row.getLong(2));
                });
        return latest;
    }

    /** Does nothing if another has taken its place. */
    public void ended(Ticket ticket) {
        jdbc.sql("""
with gone as (update rig_status s set link = null, heard_at = greatest(heard_at, (select heard_at from rig_pulse where rig_id = s.rig_id))
              where rig_id = ? and link = ? returning rig_id)
delete from rig_pulse where rig_id in (select rig_id from gone)
""").params(ticket.rigId, ticket.link).update();
    }
}
