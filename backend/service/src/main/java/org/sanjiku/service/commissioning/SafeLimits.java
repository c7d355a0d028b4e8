package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.sanjiku.protocol.Names.AIR_PRESSURE_KPA;
import static org.sanjiku.protocol.Names.AXIAL_DISPLACEMENT_MM;
import static org.sanjiku.protocol.Names.AXIAL_LOAD_N;
import static org.sanjiku.protocol.Names.BACK_PRESSURE_KPA;
import static org.sanjiku.protocol.Names.CELL_PRESSURE_KPA;
import static org.sanjiku.protocol.Names.ROTATION_RAD;
import static org.sanjiku.protocol.Names.TORQUE_NM;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;
import org.sanjiku.service.report.HaltWords;
import org.sanjiku.standards.procedure.Commands;

/**
 * The limits that go with each command. The agent enforces them with or without the service. Those on load and travel have two
 * sides, and the one on the back pressure is there for both of its signs, so that a swapped sign cannot get round them.
 */
final class SafeLimits {
    /** The farthest that the piston goes to find a dummy. */
    static final double SEARCH_MM = 3;

    static final double TURN_RAD = 0.003;

    private static final double CONTACT_N = 50;
    private static final double GREATEST_N = 1000;

    /** For a load cell whose range the rig file does not give. */
    private static final double CAUTIOUS_N = 200;

    private static final double CONTACT_NM = 5;
    private static final double CAUTIOUS_NM = 1;

    /** A piston of 35 mm. */
    private static final double GREATEST_UPLIFT_MM2 = 1000;

    /** A gauge with a swapped sign makes its regulator stand this high at a target of 0, with room for noise. */
    static final double SWAPPED_KPA = 8;

    private final Capabilities rig;
    private final Notes notes;
    private final Map<String, Limit> limits = new TreeMap<>();

    /** For a command that moves no motor. */
    SafeLimits(Capabilities rig, Notes notes) {
        this.rig = rig;
        this.notes = notes;
        if (has(AXIAL_LOAD_N)) {
            around(AXIAL_LOAD_N, 2 * contactN());
        }
        if (has(TORQUE_NM)) {
            around(TORQUE_NM, 2 * contactNm());
        }
        around(AXIAL_DISPLACEMENT_MM, 1);
        around(ROTATION_RAD, 3 * TURN_RAD);
        for (String back : List.of(BACK_PRESSURE_KPA, AIR_PRESSURE_KPA)) {
            for (double weight : new double[] {-1, 1}) {
                if (has(back) && has(CELL_PRESSURE_KPA)) {
                    double restKpa = notes.rest(CELL_PRESSURE_KPA) + weight * notes.rest(back);
                    limits.put(
                            back + weight,
                            new Limit(
                                    Commands.ballooning(back).name(),
                                    new Combination(Map.of(CELL_PRESSURE_KPA, 1.0, back, weight)),
                                    Math.min(0, restKpa) - Commands.BALLOONING_KPA,
                                    null));
                }
            }
        }
    }

    private boolean has(String channel) {
        return rig.channels().contains(channel);
    }

    /** The change of load that counts as touching something. Friction must not reach it. */
    double contactN() {
        double frictionN = requireNonNullElse(rig.setup().frictionN(), 0.0);
        return Math.max(Math.min(CONTACT_N, greatestN(1) / 4), 3 * frictionN);
    }

    /** The load that is put on a dummy: at most half of what the rig file allows on that side. */
    double greatestN(double sign) {
        return Math.min(
                sign > 0 ? GREATEST_N : CAUTIOUS_N, room(AXIAL_LOAD_N, sign).orElse(2 * CAUTIOUS_N) / 2);
    }

    double contactNm() {
        return Math.min(CONTACT_NM, room(TORQUE_NM, 1).orElse(4 * CAUTIOUS_NM) / 4);
    }

    /** From the rest to the rig's own limit. */
    private OptionalDouble room(String channel, double sign) {
        return rig.limits().stream()
                .filter(limit -> limit.of().equals(Combination.of(channel)))
                .flatMap(limit -> Stream.ofNullable(sign > 0 ? limit.max() : limit.min()))
                .mapToDouble(end -> Math.max(1, sign * (end - notes.rest(channel))))
                .min();
    }

    SafeLimits around(String channel, double reach) {
        return between(channel, -reach, reach);
    }

    /** Both ends count from the channel's rest, and may come in either order. */
    SafeLimits between(String channel, double one, double other) {
        if (has(channel)) {
            limits.put(
                    channel,
                    new Limit(
                            HaltWords.COMMISSIONING_LIMIT + channel,
                            Combination.of(channel),
                            notes.rest(channel) + Math.min(one, other),
                            notes.rest(channel) + Math.max(one, other)));
        }
        return this;
    }

    /** Leaves room for the uplift of a cell pressure, whatever the rig file says of the load cell. */
    SafeLimits underPressure(double cellKpa) {
        return has(AXIAL_LOAD_N) ? around(AXIAL_LOAD_N, 2 * contactN() + upliftN(cellKpa)) : this;
    }

    private double upliftN(double cellKpa) {
        return Math.max(
                        GREATEST_UPLIFT_MM2,
                        1.5 * requireNonNullElse(rig.setup().pistonAreaMm2(), 0.0))
                * cellKpa
                / 1000;
    }

    List<Limit> list() {
        return List.copyOf(limits.values());
    }

    /**
     * A limit that trips also stops a release. So these take in all that any step may reach, and where the rig stands now. No
     * motor runs under them.
     */
    List<Limit> forRelease(double cellKpa, Map<String, Double> values) {
        if (has(AXIAL_LOAD_N)) {
            around(AXIAL_LOAD_N, 2 * greatestN(1) + 2 * contactN() + upliftN(cellKpa));
        }
        around(AXIAL_DISPLACEMENT_MM, SEARCH_MM + 1);
        return list().stream().map(limit -> widened(limit, values)).toList();
    }

    private static Limit widened(Limit limit, Map<String, Double> values) {
        double min = requireNonNull(limit.min());
        double passed = limit.of().evaluate(values).stream().map(limit::excess).sum();
        if (limit.max() == null) {
            return new Limit(limit.name(), limit.of(), min - passed - SWAPPED_KPA, null);
        }
        double more = passed + (limit.max() - min) / 4;
        return new Limit(limit.name(), limit.of(), min - more, limit.max() + more);
    }
}
