package org.sanjiku.service.manual;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.report.HaltWords;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.Commands;

/**
 * What an operator asks of an idle rig. Whatever is not named holds, so an empty one stops everything.
 *
 * @param pressuresKpa a target for each regulator
 * @param moves how far each motor is to go, in mm or rad; positive compresses
 * @param valves true is open
 */
record ManualCommand(
        @Nullable Map<String, @Nullable Double> pressuresKpa,
        @Nullable Map<String, @Nullable Double> moves,
        @Nullable Map<String, @Nullable Boolean> valves) {

    /** Of the remaining distance, each minute. */
    private static final double GAIN = 30;

    private static final Map<String, Jog> JOGS = Map.of(
            Names.AXIAL_MOTOR, new Jog(Names.AXIAL_DISPLACEMENT_MM, 10, 5, Names.AXIAL_LOAD_N, 20),
            Names.TORSION_MOTOR, new Jog(Names.ROTATION_RAD, 0.2, 0.05, Names.TORQUE_NM, 0.5));

    private static final Map<String, String> GAUGES = Map.of(
            Names.CELL_REGULATOR,
            Names.CELL_PRESSURE_KPA,
            Names.BACK_REGULATOR,
            Names.BACK_PRESSURE_KPA,
            Names.AIR_REGULATOR,
            Names.AIR_PRESSURE_KPA,
            Names.INNER_REGULATOR,
            Names.INNER_PRESSURE_KPA);

    private static final Set<String> NAMED_PARTS = Set.of(
            Names.CELL_REGULATOR,
            Names.BACK_REGULATOR,
            Names.AIR_REGULATOR,
            Names.INNER_REGULATOR,
            Names.VACUUM_REGULATOR,
            Names.DRAINAGE_VALVE);

    /** @param contact by how much the load may grow before the motor is stopped */
    private record Jog(String gauge, double farthest, double perMin, String load, double contact) {}

    /** @param takes how long it should need; zero if nothing moves */
    record Checked(Command command, Duration takes, Sentence words) {}

    static List<String> motorsOf(Capabilities rig) {
        return rig.motors().keySet().stream()
                .filter(motor -> JOGS.containsKey(motor)
                        && rig.features().contains(Capabilities.STRESS_CONTROL)
                        && rig.channels().containsAll(List.of(jog(motor).gauge, jog(motor).load)))
                .toList();
    }

    private static Jog jog(String motor) {
        return requireNonNull(JOGS.get(motor));
    }

    private static <T> Map<String, T> given(
            @Nullable Map<String, @Nullable T> entered, String field, Collection<String> known) {
        Map<String, T> given = new TreeMap<>();
        if (entered != null) {
            entered.forEach((name, value) -> {
                if (value != null && !known.contains(name)) {
                    throw Refusal.of(field, Sentence.of("field.no_such_part", Numbers.quote(name)));
                }
                Optional.ofNullable(value).ifPresent(present -> given.put(name, present));
            });
        }
        return given;
    }

    boolean isStop() {
        return Stream.of(pressuresKpa, moves, valves)
                .allMatch(part -> part == null || part.values().stream().allMatch(Objects::isNull));
    }

    /** @param values the rig's channels now */
    Checked within(Capabilities rig, Map<String, Double> values) {
        Map<String, Double> targets =
                given(pressuresKpa, "pressuresKpa", rig.regulators().keySet());
        Map<String, Boolean> open = given(valves, "valves", rig.valves());
        Map<String, Action> actions = new HashMap<>();
        Map<String, Double> after = new HashMap<>(values);
        List<Limit> limits = new ArrayList<>();
        List<Sentence> words = new ArrayList<>();
        double minutes = 0;
        for (var target : targets.entrySet()) {
            double greatest = requireNonNull(rig.regulators().get(target.getKey()));
            require(
                    target.getValue() >= 0 && target.getValue() <= greatest,
                    "pressuresKpa[" + target.getKey() + "]",
                    Sentence.of("field.range", 0, Rounding.working(greatest)));
            Double now = GAUGES.containsKey(target.getKey())
                    ? after.put(GAUGES.get(target.getKey()), target.getValue())
                    : null;
            minutes = Math.max(
                    minutes,
                    (now == null ? greatest : Math.abs(target.getValue() - now)) / Commands.PRESSURE_RATE_KPA_PER_MIN);
            actions.put(target.getKey(), Commands.ramp(target.getValue()));
            words.add(Sentence.of("manual.pressure", part(target.getKey()), Rounding.working(target.getValue())));
        }
        for (var move : given(moves, "moves", motorsOf(rig)).entrySet()) {
            Jog jog = jog(move.getKey());
            String farthest = Rounding.working(jog.farthest);
            require(
                    Math.abs(move.getValue()) <= jog.farthest,
                    "moves[" + move.getKey() + "]",
                    Sentence.of("field.range", "-" + farthest, farthest));
            double perMin = Math.min(jog.perMin, requireNonNull(rig.motors().get(move.getKey())));
            double target = requireNonNull(values.get(jog.gauge)) + move.getValue();
            double load = requireNonNull(values.get(jog.load));
            after.put(jog.gauge, target);
            actions.put(move.getKey(), new Action.Servo(Combination.of(jog.gauge), target, perMin, GAIN, null));
            limits.add(new Limit(
                    HaltWords.MANUAL_CONTACT,
                    Combination.of(jog.load),
                    Math.min(0, load) - jog.contact,
                    Math.max(0, load) + jog.contact));
            minutes = Math.max(minutes, Math.abs(move.getValue()) / perMin);
            words.add(Sentence.of(
                    move.getKey().equals(Names.AXIAL_MOTOR) ? "manual.move_axial" : "manual.move_torsion",
                    (move.getValue() > 0 ? "+" : "") + Rounding.working(move.getValue())));
        }
        open.forEach((valve, isOpen) -> words.add(Sentence.of(isOpen ? "manual.open" : "manual.closed", part(valve))));
        if (!targets.isEmpty()) {
            Stream.of(Names.BACK_PRESSURE_KPA, Names.AIR_PRESSURE_KPA)
                    .filter(back -> rig.channels().containsAll(List.of(back, Names.CELL_PRESSURE_KPA)))
                    .forEach(back -> limits.add(Commands.ballooning(back)));
        }
        if (!targets.isEmpty()
                && rig.channels().containsAll(List.of(Names.INNER_PRESSURE_KPA, Names.CELL_PRESSURE_KPA))) {
            Combination across = new Combination(Map.of(Names.CELL_PRESSURE_KPA, 1.0, Names.INNER_PRESSURE_KPA, -1.0));
            double nowKpa = across.evaluate(values).orElseThrow();
            limits.add(new Limit(
                    HaltWords.INNER_AGAINST_CELL,
                    across,
                    Math.min(0, nowKpa) - Commands.BALLOONING_KPA,
                    Math.max(0, nowKpa) + Commands.BALLOONING_KPA));
        }
        Stream.concat(rig.limits().stream(), limits.stream())
                .filter(limit -> excess(limit, after) > excess(limit, values))
                .findFirst()
                .ifPresent(limit -> {
                    throw Refusal.conflict(Sentence.of("refusal.would_reach", HaltWords.limit(limit.name())));
                });
        return new Checked(
                new Command(actions, open, Map.of(), limits, null),
                actions.isEmpty() ? Duration.ZERO : Duration.ofSeconds(1 + (long) (60 * minutes)),
                Sentence.list(words));
    }

    /** A part that only its rig file knows keeps the name that it has there. */
    private static Sentence part(String name) {
        return NAMED_PARTS.contains(name) ? Sentence.of("manual.part." + name) : Sentence.verbatim(name);
    }

    private static double excess(Limit limit, Map<String, Double> values) {
        return limit.of().evaluate(values).stream().map(limit::excess).sum();
    }

    private static void require(boolean holds, String field, Sentence otherwise) {
        if (!holds) {
            throw Refusal.of(field, otherwise);
        }
    }
}
