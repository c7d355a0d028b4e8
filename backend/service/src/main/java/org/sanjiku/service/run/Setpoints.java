package org.sanjiku.service.run;

import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Every command given to a rig. Only the latest is ever sent, so catching up on old readings replays none. */
@Repository
public class Setpoints {
    private final JdbcClient jdbc;
    private final ApplicationEventPublisher events;

    /** Published in the transaction that stores it; it must be sent only after the commit. */
    public record Issued(int rigId, Message.Setpoint setpoint) {}

    /** @param latest whether it is still the rig's newest */
    public record Given(int id, int runId, Stage stage, boolean latest) {}

    Setpoints(JdbcClient jdbc, ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.events = events;
    }

    /** Revisions follow the clock in ms, so that they still rise after the database is restored from a backup or replaced. */
    void issue(Run run, Stage stage, Command command) {
        long revision = jdbc.sql("""
                        insert into setpoint (rig_id, revision, run_id, stage, command)
                        select :rig, greatest(max(revision) + 1, (extract(epoch from clock_timestamp()) * 1000)::bigint), :run, :stage, :command::jsonb
                        from setpoint where rig_id = :rig
                        returning revision
                        """)
                .params(Map.of(
                        "rig", run.rigId(), "run", run.id(), "stage", stage.key(), "command", Wire.encode(command)))
                .query(Long.class)
                .single();
        events.publishEvent(new Issued(run.rigId(), new Message.Setpoint(revision, command)));
    }

    public Optional<Message.Setpoint> latest(int rigId) {
        return jdbc.sql("select revision, command from setpoint where rig_id = ? order by revision desc limit 1")
                .param(rigId)
                .query((row, index) -> new Message.Setpoint(
                        row.getLong("revision"), Wire.decode(row.getString("command"), Command.class)))
                .optional();
    }

    public Optional<Given> find(int rigId, long revision) {
        return jdbc.sql("""
                        select id, run_id, stage, revision = (select max(revision) from setpoint where rig_id = :rig) as latest
                        from setpoint where rig_id = :rig and revision = :revision
                        """)
                .params(Map.of("rig", rigId, "revision", revision))
                .query((row, index) -> new Given(
                        row.getInt("id"),
                        row.getInt("run_id"),
                        Stage.withKey(row.getString("stage")).orElseThrow(),
                        row.getBoolean("latest")))
                .optional();
    }
}
