package org.sanjiku.service.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Every command given to a rig. Only the latest is ever sent, so catching up on old readings replays none. */
@Repository
public class Setpoints {
    /** A column on the table setpoint: obeyed, sent, or replaced before the rig said that it had it. */
    public static final String OBEDIENCE = """
            case when exists (select from obedience where obedience.setpoint_id = setpoint.id) then 'obeyed'
                 when exists (select from setpoint later where later.rig_id = setpoint.rig_id and later.revision > setpoint.revision) then 'replaced'
                 when setpoint.id is not null then 'sent' end as obedience
            """;

    private final JdbcClient jdbc;
    private final Calibrations calibrations;
    private final ApplicationEventPublisher events;

    /** Published in the transaction that stores it; it must be sent only after the commit. */
    public record Issued(int rigId, Message.Setpoint setpoint) {}

    /** @param latest whether it is still the rig's newest */
    public record Given(int id, int runId, Stage stage, boolean latest) {}

    Setpoints(JdbcClient jdbc, ApplicationEventPublisher events, Calibrations calibrations) {
        this.calibrations = calibrations;
        this.jdbc = jdbc;
        this.events = events;
    }

    int issue(Run run, Stage stage, Command command) {
        return issue(run.rigId(), run.id(), stage.key(), command);
    }

    /** For a rig with no test on it. The caller holds its lock. Returns the setpoint's id. */
    public int issueManual(int rigId, Command command) {
        return issue(rigId, null, "manual", command);
    }

    /** Revisions follow the clock in ms, so that they still rise after the database is restored from a backup or replaced. */
    private int issue(int rigId, @Nullable Integer runId, String stage, Command command) {
        List<Channel> scales = calibrations.scalesInForce(rigId);
        return jdbc.sql("""
                        insert into setpoint (rig_id, revision, run_id, stage, command)
                        select :rig, greatest(max(revision) + 1, (extract(epoch from clock_timestamp()) * 1000)::bigint,
                                      (select revision + 1 from rig_status where rig_id = :rig)), :run, :stage, :command::jsonb
                        from setpoint where rig_id = :rig
                        returning id, revision
                        """)
                .param("run", runId)
                .params(Map.of("rig", rigId, "stage", stage, "command", Wire.encode(command)))
                .query((row, index) -> {
                    events.publishEvent(
                            new Issued(rigId, new Message.Setpoint(row.getLong("revision"), command, scales)));
                    return row.getInt("id");
                })
                .single();
    }

    /** Whether this database never gave the revision, and hears of it for the first time. Later setpoints then get higher ones. */
    boolean meetsStranger(int rigId, long revision) {
        return revision > 0
                && jdbc.sql("""
update rig_status set revision = :revision where rig_id = :rig and revision is distinct from :revision
    and not exists (select from setpoint where rig_id = :rig and revision = :revision)
""")
                                .params(Map.of("rig", rigId, "revision", revision))
                                .update()
                        > 0;
    }

    /** The rig has said, in a status or a reading, that it works under this revision. */
    public void obeyed(int rigId, long revision, @Nullable String fault) {
        obeyed(rigId, new Message.Status(revision, Map.of(), fault));
    }

    /** The same from a status. The first fault under each revision is kept. */
    public void obeyed(int rigId, Message.Status status) {
        // An update locks its row even where it changes nothing, and this is called for every batch of readings.
        String again = status.fault() == null
                ? "do nothing"
                : "do update set fault = excluded.fault, fault_codes = excluded.fault_codes where obedience.fault is null";
        String codes = status.fault() == null ? null : Wire.encode(status.faults());
        jdbc.sql("""
                        insert into obedience (setpoint_id, fault, fault_codes) select id, ?, ?::jsonb from setpoint where rig_id = ? and revision = ?
                        on conflict (setpoint_id)
                        """ + again)
                .params(Arrays.asList(status.fault(), codes, rigId, status.revision()))
                .update();
    }

    /** The most that a regulator can stand at, from the commands since the rig's last test and how long each was in force. */
    double leftByHandKpa(int rigId, String regulator) {
        double[] kpa = {0};
        jdbc.sql("""
                select command, extract(epoch from coalesce(lead(issued_at) over (order by revision), now()) - obedience.at) / 60 as minutes
                from setpoint left join obedience on setpoint_id = id
                where rig_id = :rig and revision > coalesce(
                    (select revision from setpoint where rig_id = :rig and command -> 'logging' is not null order by revision desc limit 1), 0)
                order by revision
                """).param("rig", rigId).query(row -> {
            if (Wire.decode(row.getString("command"), Command.class).action(regulator) instanceof Action.Ramp ramp) {
                kpa[0] = Math.max(ramp.target(), kpa[0] - ramp.ratePerMin() * Math.max(0, row.getDouble("minutes")));
            }
        });
        return kpa[0];
    }

    /** 0 if the rig has had no setpoint. */
    public long latestRevision(int rigId) {
        return jdbc.sql("select coalesce(max(revision), 0) from setpoint where rig_id = ?")
                .param(rigId)
                .query(Long.class)
                .single();
    }

    public Optional<Message.Setpoint> latest(int rigId) {
        return jdbc.sql("select revision, command from setpoint where rig_id = ? order by revision desc limit 1")
                .param(rigId)
                .query((row, index) -> new Message.Setpoint(
                        row.getLong("revision"),
                        Wire.decode(row.getString("command"), Command.class),
                        calibrations.scalesInForce(rigId)))
                .optional();
    }

    public Optional<Given> find(int rigId, long revision) {
        return jdbc.sql("""
                        select id, run_id, stage, revision = (select max(revision) from setpoint where rig_id = :rig) as latest
                        from setpoint where rig_id = :rig and revision = :revision and run_id is not null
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
