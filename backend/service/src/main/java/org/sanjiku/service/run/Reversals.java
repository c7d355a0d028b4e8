package org.sanjiku.service.run;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Reversal;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * How a run's burette is counted on under each of its setpoints.
 *
 * @param bySetpoint in their order, from the first reversal on
 */
record Reversals(SortedMap<Integer, Reversal> bySetpoint) {
    static Reversals of(JdbcClient jdbc, int runId) {
        SortedMap<Integer, Reversal> all = new TreeMap<>();
        jdbc.sql("""
                        select p.id, command -> 'reversal' from run join setpoint p using (rig_id)
                        where run.id = ? and p.run_id = run.id and command -> 'reversal' is not null
                        """).param(runId).query(row -> {
            all.put(row.getInt(1), Wire.decode(row.getString(2), Reversal.class));
        });
        return new Reversals(all);
    }

    /** Each reversal was made at a raw count, which a corrected calibration reads as another volume. */
    Reversals corrected(Scales measured, Scales corrected) {
        SortedMap<Integer, Reversal> all = new TreeMap<>();
        Reversal was = null;
        Reversal now = null;
        for (var entry : bySetpoint.entrySet()) {
            Reversal next = entry.getValue();
            Channel from = measured.measured(next.channel()).orElse(null);
            Channel to = corrected.measured(next.channel()).orElse(null);
            if (from == null || to == null || from.equals(to)) {
                return this;
            }
            was = requireNonNullElse(was, Reversal.none(next.channel()));
            now = requireNonNullElse(now, was);
            if (next.sign() != was.sign()) {
                now = now.reversedAt(to.at(from.countAt((next.offset() - was.offset()) / (2 * was.sign()))));
            }
            was = next;
            all.put(entry.getKey(), now);
        }
        return new Reversals(all);
    }

    Map<String, Double> apply(int setpointId, Map<String, Double> values) {
        Reversal reversal = bySetpoint.get(setpointId);
        return reversal == null ? values : reversal.apply(values);
    }
}
