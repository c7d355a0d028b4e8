package org.sanjiku.service.live;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * The lab at one moment, as its viewers get it.
 *
 * @param mark changes when a record, a run's log, a command, an alarm or a rig's link does
 */
record Pulse(String mark, List<RigPulse> rigs) {
    /**
     * @param values empty while it is silent
     * @param heard when, in ms since 1970; null if never
     * @param readings rises as readings are stored
     * @param state changes with its link, its fault, and its run's state and step
     */
    record RigPulse(
            int id, Map<String, Double> values, @Nullable Long heard, long readings, int state) {}

    /** It asks the database, so it sees what any node has stored. */
    @Repository
    static class Source {
        private final Rigs rigs;
        private final JdbcClient jdbc;

        Source(Rigs rigs, JdbcClient jdbc) {
            this.rigs = rigs;
            this.jdbc = jdbc;
        }

        Pulse take() {
            List<Rig> all = rigs.all();
            Map<Integer, Long> readings = new HashMap<>();
            jdbc.sql("select rig_id, coalesce(sum(stored_seq), 0) from stream group by rig_id")
                    .query(row -> {
                        readings.put(row.getInt(1), row.getLong(2));
                    });
            Map<Integer, String> states = new HashMap<>();
            jdbc.sql(
                            "select rig_id, concat(id, state, progress ->> 'step') from run where state in ('waiting', 'running', 'paused')")
                    .query(row -> {
                        states.put(row.getInt(1), row.getString(2));
                    });
            String changes = jdbc.sql("""
                    select concat_ws(' ', (select max(id) from audit), (select max(id) from run_event), (select max(id) from setpoint),
                        (select concat(count(*), '/', count(cleared_at), '/', max(id)) from alarm where cleared_at is null or acknowledged_at is null))
                    """).query(String.class).single();
            int links = all.stream()
                    .map(rig -> Arrays.asList(
                            rig.online(),
                            rig.fault(),
                            rig.status() == null ? 0 : rig.status().revision()))
                    .toList()
                    .hashCode();
            return new Pulse(
                    changes + " " + links,
                    all.stream()
                            .map(rig -> new RigPulse(
                                    rig.id(),
                                    rig.values(),
                                    rig.heardAt() == null ? null : rig.heardAt().toEpochMilli(),
                                    readings.getOrDefault(rig.id(), 0L),
                                    Objects.hash(states.get(rig.id()), rig.online(), rig.fault())))
                            .toList());
        }
    }
}
