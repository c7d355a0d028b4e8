package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Columns;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** What happened in each run, and what of it the report must say. */
@Repository
public class RunLog {
    private final JdbcClient jdbc;

    /**
     * @param actor null for the service itself
     * @param obedience see {@link Setpoints#OBEDIENCE}; null if it gave the rig no command
     */
    public record Event(
            Instant at,
            @Nullable String actor,
            Text.Phrase note,
            @Nullable Finding finding,
            @Nullable String obedience) {}

    RunLog(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void add(int runId, @Nullable String actor, Text.Phrase note, @Nullable Finding finding) {
        add(runId, actor, note, finding, null);
    }

    void add(
            int runId,
            @Nullable String actor,
            Text.Phrase note,
            @Nullable Finding finding,
            @Nullable Integer setpointId) {
        jdbc.sql(
                        "insert into run_event (run_id, actor, note, finding, clause, setpoint_id) values (?, ?, ?::jsonb, ?::jsonb, ?, ?)")
                .params(Arrays.asList(
                        runId,
                        actor,
                        Wire.encode(note),
                        finding == null ? null : Wire.encode((Text.Phrase) finding.text()),
                        finding == null ? null : finding.clause(),
                        setpointId))
                .update();
    }

    /** Whether this halt has been logged since the setpoint was given. */
    boolean hasHalt(Setpoints.Given under, Halt halt) {
        return jdbc.sql("""
                select exists (select from run_event e, setpoint p
                               where p.id = ? and e.run_id = p.run_id and e.at >= p.issued_at
                            and e.note ->> 'key' = 'event.halted' and e.note -> 'args' ->> 0 = ?)
                """)
                .params(under.id(), halt.text())
                .query(Boolean.class)
                .single();
    }

    /** Newest first. */
    public List<Event> of(int runId) {
        return jdbc.sql(
                        "select e.*, " + Setpoints.OBEDIENCE
                                + " from run_event e left join setpoint on setpoint.id = setpoint_id where e.run_id = ? order by e.id desc")
                .param(runId)
                .query((row, index) -> {
                    Text.Phrase finding = Columns.json(row, "finding", Text.Phrase.class);
                    return new Event(
                            requireNonNull(Columns.instant(row, "at")),
                            row.getString("actor"),
                            Wire.decode(row.getString("note"), Text.Phrase.class),
                            finding == null ? null : new Finding(row.getString("clause"), finding),
                            row.getString("obedience"));
                })
                .list();
    }

    /** Oldest first, each once. */
    List<Finding> findings(int runId) {
        List<Finding> findings = new ArrayList<>(of(runId).stream()
                .flatMap(event -> Stream.ofNullable(event.finding()))
                .distinct()
                .toList());
        Collections.reverse(findings);
        return findings;
    }
}
