package org.sanjiku.service.rig;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;

/**
 * A rig as it stands.
 *
 * @param capabilities null until its agent has connected once; its setup holds the values adopted from commissioning
 * @param online whether its agent was heard in the last few seconds
 */
public record Rig(
        int id,
        String name,
        @Nullable Capabilities capabilities,
        Message.@Nullable Status status,
        @Nullable Instant heardAt,
        boolean online) {
    public boolean simulated() {
        return capabilities != null && capabilities.simulated();
    }

    /** Empty while the agent is silent: an old value is never passed off as live. */
    public Map<String, Double> values() {
        return online && status != null ? status.values() : Map.of();
    }

    /** Mean raw counts by channel; empty, too, while the agent is silent. */
    public Map<String, Double> counts() {
        return online && status != null ? status.counts() : Map.of();
    }

    public List<Gauge> gauges() {
        List<String> channels = capabilities == null ? List.of() : capabilities.channels();
        return Gauge.ALL.stream()
                .filter(gauge -> channels.contains(gauge.channel()))
                .toList();
    }

    /** The four that say most about a test. */
    public List<Gauge> keyGauges(boolean torsion) {
        Set<String> key = Set.of(
                Names.CELL_PRESSURE_KPA,
                Names.PORE_PRESSURE_KPA,
                torsion ? Names.TORQUE_NM : Names.AXIAL_LOAD_N,
                torsion ? Names.ROTATION_RAD : Names.AXIAL_DISPLACEMENT_MM);
        return gaugesAmong(key);
    }

    /** Those of these channels that it has. */
    public List<Gauge> gaugesAmong(Set<String> channels) {
        return gauges().stream()
                .filter(gauge -> channels.contains(gauge.channel()))
                .toList();
    }

    /** Of its values, in seconds. */
    public long ageS() {
        return heardAt == null
                ? 0
                : Math.max(0, Duration.between(heardAt, Instant.now()).toSeconds());
    }

    /** What its agent says is wrong; empty while it is silent. */
    public List<Halt> faults() {
        return online && status != null ? status.faults() : List.of();
    }

    /** The same as one text in English, or null. */
    public @Nullable String fault() {
        return online && status != null ? status.fault() : null;
    }
}
