package org.sanjiku.service.alarm;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Step;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Looks at every rig, raises and clears its alarms, and announces the new ones together. */
@Service
class AlarmWatch {
    private final Node node;
    private final Rigs rigs;
    private final Runs runs;
    private final Setpoints setpoints;
    private final Alarms alarms;
    private final LabSettings settings;
    private final Announcer announcer;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    /** When each cause was first seen. A restart, or a clock set back, only makes a new cause wait afresh. */
    private final Map<Key, Instant> since = new HashMap<>();

    /** By rig. */
    private final Map<Integer, Hold> holds = new HashMap<>();

    private record Key(int runId, String kind, String words) {}

    /** What a rig's gauges should stay at under one setpoint. */
    private record Hold(long revision, Map<String, Double> kpa) {}

    private record Note(int rigId, int runId, Text.Phrase words) {}

    AlarmWatch(
            Rigs rigs,
            Runs runs,
            Setpoints setpoints,
            Alarms alarms,
            Announcer announcer,
            JdbcClient jdbc,
            TransactionTemplate transaction,
            LabSettings settings,
            Node node) {
        this.node = node;
        this.settings = settings;
        this.rigs = rigs;
        this.runs = runs;
        this.setpoints = setpoints;
        this.alarms = alarms;
        this.announcer = announcer;
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    @Scheduled(fixedDelay = 2000)
    synchronized void look() {
        if (node.leads()) {
            look(Instant.now());
        } else {
            since.clear();
            holds.clear();
        }
    }

    synchronized void look(Instant now) {
        transaction.executeWithoutResult(status -> {
            Map<Key, Alarms.Alarm> standing = alarms.open().stream()
                    .filter(alarm -> alarm.clearedAt() == null)
                    .collect(Collectors.toMap(
                            alarm -> new Key(
                                    alarm.runId(), alarm.kind(), alarm.words().key()),
                            alarm -> alarm));
            Map<Integer, Run> current = runs.onRigs().stream().collect(Collectors.toMap(Run::rigId, run -> run));
            List<Note> notes = recentNotes();
            boolean working = settings.get().hours().include(now);
            Set<Key> present = new HashSet<>();
            for (Rig rig : rigs.all()) {
                // A specimen that is still to be mounted wakes no one.
                Run run = Optional.ofNullable(current.get(rig.id()))
                        .filter(on -> working || !on.awaitsMounting())
                        .orElse(null);
                List<Note> own =
                        notes.stream().filter(note -> note.rigId == rig.id()).toList();
                for (Causes.Cause cause : Causes.of(situation(rig, run, own))) {
                    int runId = own.stream()
                            .filter(note -> note.words.equals(cause.words()))
                            .map(Note::runId)
                            .findFirst()
                            .orElseGet(() -> requireNonNull(run).id());
                    Key key = new Key(runId, cause.kind().key(), cause.words().key());
                    present.add(key);
                    if (!standing.containsKey(key)
                            && !since.merge(key, now, (first, again) -> first.isAfter(again) ? again : first)
                                    .plus(cause.after())
                                    .isAfter(now)) {
                        alarms.raise(rig.id(), runId, cause);
                    }
                }
            }
            since.keySet().retainAll(present);
            standing.forEach((key, alarm) -> {
                if (!present.contains(key)) {
                    alarms.clear(alarm);
                }
            });
            announcer.announce(alarms.takeToAnnounce(now));
        });
    }

    private Causes.Situation situation(Rig rig, @Nullable Run run, List<Note> notes) {
        Step step = run == null ? null : run.step();
        return new Causes.Situation(
                rig,
                step != null,
                run != null && run.needs() instanceof Text.Phrase need ? need : null,
                step == null ? Map.of() : holding(rig, step),
                notes.stream().map(Note::words).toList());
    }

    private Map<String, Double> holding(Rig rig, Step step) {
        Message.Setpoint setpoint = setpoints.latest(rig.id()).orElse(null);
        if (setpoint == null || rig.status() == null || rig.status().revision() != setpoint.revision()) {
            return Map.of();
        }
        Hold last = holds.get(rig.id());
        Map<String, Double> kpa = Causes.holding(
                last != null && last.revision == setpoint.revision() ? last.kpa : Map.of(),
                setpoint.command(),
                rig,
                Set.of("consolidation", "shear").contains(step.name()));
        holds.put(rig.id(), new Hold(setpoint.revision(), kpa));
        return kpa;
    }

    /** What a run has only noted on its way, and could be past by the next look. */
    private List<Note> recentNotes() {
        return jdbc.sql("""
                        select rig_id, run_id, note from run_event join run on run.id = run_id
                        where at > now() - interval '10 minutes' and note ->> 'key' in ('event.leak', 'event.failed')
                        """)
                .query((row, index) -> new Note(
                        row.getInt("rig_id"),
                        row.getInt("run_id"),
                        Wire.decode(row.getString("note"), Text.Phrase.class)))
                .list();
    }
}
