package org.sanjiku.service.manual;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Quotations;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Gives manual commands, keeps their log, and stops one that has not arrived in good time. */
@Service
@Transactional
class ManualControl {
    private static final Duration SLACK = Duration.ofSeconds(20);
    private static final int SHOWN = 20;
    private final Rigs rigs;
    private final Runs runs;
    private final Setpoints setpoints;
    private final JdbcClient jdbc;

    /** @param obedience obeyed, sent, replaced, or stopped by the fault */
    record Given(
            Instant at,
            @Nullable String actor,
            @JsonIgnore Text.Phrase note,
            String text,
            String obedience,
            @Nullable String fault,
            @JsonIgnore List<Halt> faults) {}

    ManualControl(Rigs rigs, Runs runs, Setpoints setpoints, JdbcClient jdbc) {
        this.rigs = rigs;
        this.runs = runs;
        this.setpoints = setpoints;
        this.jdbc = jdbc;
    }

    /** A stop is taken even for a silent rig. Nothing else is, since it would act unwatched when the rig came back. */
    void give(int rigId, ManualCommand wish, String actor) {
        rigs.lock(rigs.get(rigId).id());
        Rig rig = rigs.get(rigId);
        if (runs.on(rigId).filter(run -> !run.awaitsMounting()).isPresent()) {
            throw Refusal.conflict(Sentence.of("refusal.manual_during_test", rig.name()));
        }
        if (wish.isStop()) {
            rigs.doubt(rigId, false);
            issue(rigId, Command.IDLE, Text.phrase("manual.stop"), actor, null);
            return;
        }
        rigs.requireKnown(rigId);
        Capabilities has = rig.capabilities();
        if (has == null || !rig.online() || !rig.values().keySet().containsAll(has.channels())) {
            throw Refusal.conflict(Sentence.of("refusal.gauges_unread", rig.name()));
        }
        ManualCommand.Checked checked = wish.within(has, rig.values());
        issue(
                rigId,
                checked.command(),
                Quotations.quoting("manual.command", List.of(), checked.words()),
                actor,
                checked.takes().isZero()
                        ? null
                        : checked.takes().plus(checked.takes().dividedBy(4)).plus(SLACK));
    }

    private void issue(
            int rigId, Command command, Text.Phrase note, @Nullable String actor, @Nullable Duration holdAfter) {
        jdbc.sql(
                        "insert into manual_command (id, rig_id, actor, note, hold_at) values (?, ?, ?, ?::jsonb, now() + ?::bigint * interval '1 second')")
                .params(Arrays.asList(
                        setpoints.issueManual(rigId, command),
                        rigId,
                        actor,
                        Wire.encode(note),
                        holdAfter == null ? null : holdAfter.toSeconds()))
                .update();
    }

    /** A motor whose gauge is off the rig would otherwise run on. */
    void holdOverdue(Instant now) {
        for (int rigId : overdue(now)) {
            rigs.lock(rigId);
            if (overdue(now).contains(rigId)) {
                issue(rigId, Command.IDLE, Text.phrase("manual.over"), null, null);
            }
        }
    }

    @Scheduled(fixedDelay = 1000)
    void holdOverdue() {
        holdOverdue(Instant.now());
    }

    private List<Integer> overdue(Instant now) {
        return jdbc.sql("""
                select rig.id from rig, lateral (select id from setpoint where rig_id = rig.id order by revision desc limit 1) latest
                join manual_command m on m.id = latest.id where hold_at < ? order by rig.id
                """)
                .param(now.atOffset(ZoneOffset.UTC))
                .query(Integer.class)
                .list();
    }

    private static List<Halt> faults(ResultSet row) throws SQLException {
        Halt[] coded = Columns.json(row, "fault_codes", Halt[].class);
        String text = row.getString("fault");
        return coded != null ? List.of(coded) : text != null ? Halt.allOfText(text) : List.of();
    }

    /** The latest, newest first. */
    List<Given> log(int rigId) {
        return jdbc.sql(
                        "select m.at, actor, note, fault, fault_codes, " + Setpoints.OBEDIENCE
                                + " from manual_command m join setpoint using (id) left join obedience on setpoint_id = id where m.rig_id = ? order by id desc limit ?")
                .params(rigs.get(rigId).id(), SHOWN)
                .query((row, index) -> {
                    Text.Phrase note = Wire.decode(row.getString("note"), Text.Phrase.class);
                    return new Given(
                            requireNonNull(Columns.instant(row, "at")),
                            row.getString("actor"),
                            note,
                            Words.in(Language.EN).plain(note),
                            row.getString("fault") == null ? row.getString("obedience") : "stopped",
                            row.getString("fault"),
                            faults(row));
                })
                .list();
    }
}
