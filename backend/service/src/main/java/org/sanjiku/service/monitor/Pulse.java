package org.sanjiku.service.monitor;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rig.Rigs;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * The lab at one moment, as its viewers get it.
 *
 * @param mark changes when a record, a run's log, a command, an alarm or a rig's link does
 * @param rigs the JSON of each by its id, written once for all viewers
 */
record Pulse(String mark, Map<Integer, String> rigs) {

    /**
     * @param values empty while it is silent
     * @param heard when, in ms since 1970; null if never
     * @param readings rises as readings are stored
     * @param state changes with its link, its fault, and its run's state and step
     */
    record RigPulse(
            int id, Map<String, Double> values, @Nullable Long heard, long readings, int state) {}

    /** It asks the database, so it sees what any node has stored. One thread uses it. */
    @Repository
    static class Source {
        /** Only values are wanted sooner. */
        private static final Duration SLOW = Duration.ofMillis(500);

        private final JdbcClient jdbc;
        private final Map<Integer, Long> readings = new HashMap<>();
        private final Map<Integer, String> states = new HashMap<>();
        private final Map<Integer, Known> known = new TreeMap<>();
        private String changes = "";
        private long slowNanos = System.nanoTime() - SLOW.toNanos();

        /** @param from what it was made from
         * @param link changes with its link, its fault and its setpoint */
        private record Known(List<Object> from, String json, int link) {}

        Source(JdbcClient jdbc) {
            this.jdbc = jdbc;
        }

        Pulse take() {
            if (System.nanoTime() - slowNanos >= SLOW.toNanos()) {
                slowNanos = System.nanoTime();
                lookAtRecords();
            }
            jdbc.sql("select id, (extract(epoch from " + Rigs.HEARD_AT + ") * 1000)::bigint, case when " + Rigs.ONLINE
                            + " then status end from " + Rigs.WITH_STATUS)
                    .query(row -> {
                        int id = row.getInt(1);
                        Long heard = row.getObject(2, Long.class);
                        List<Object> from = List.of(
                                String.valueOf(heard),
                                row.getBytes(3) == null,
                                readings.getOrDefault(id, 0L),
                                states.getOrDefault(id, ""));
                        Known before = known.get(id);
                        if (before == null || !before.from.equals(from)) {
                            String json = row.getString(3);
                            Message.Status status = json == null
                                    ? new Message.Status(0, Map.of(), null)
                                    : Wire.decode(json, Message.Status.class);
                            known.put(
                                    id,
                                    new Known(
                                            from,
                                            Wire.encode(new RigPulse(
                                                    id,
                                                    status.values(),
                                                    heard,
                                                    readings.getOrDefault(id, 0L),
                                                    Objects.hash(states.get(id), json != null, status.fault()))),
                                            Objects.hash(json != null, status.fault(), status.revision())));
                        }
                    });
            Map<Integer, String> rigs = new LinkedHashMap<>();
            known.forEach((id, rig) -> rigs.put(id, rig.json));
            return new Pulse(
                    changes + " "
                            + known.values().stream().map(Known::link).toList().hashCode(),
                    rigs);
        }

        private void lookAtRecords() {
            jdbc.sql("select rig_id, coalesce(sum(stored_seq), 0) from stream group by rig_id")
                    .query(row -> {
                        readings.put(row.getInt(1), row.getLong(2));
                    });
            states.clear();
            jdbc.sql(
                            "select rig_id, concat(id, state, progress ->> 'step') from run where state in ('waiting', 'running', 'paused')")
                    .query(row -> {
                        states.put(row.getInt(1), row.getString(2));
                    });
            changes = jdbc.sql("""
select concat_ws(' ', (select max(id) from audit), (select max(id) from run_event), (select max(id) from setpoint),
    (select concat(count(*), '/', count(cleared_at), '/', max(id)) from alarm where cleared_at is null or acknowledged_at is null))
""").query(String.class).single();
        }
    }
}
