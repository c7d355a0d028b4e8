package org.sanjiku.service.alarm;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.report.HaltWords;
import org.sanjiku.service.report.Quotations;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;

/** What is wrong with one rig at one moment. It reads no clock and no database. */
final class Causes {
    /** JGS 0524 4.1 b), the widest that a standard allows. */
    private static final double BAND_KPA = 4;

    private static final double BAND_SHARE = 0.02;
    private static final double NEAR_CAPACITY = 0.9;

    private static final Duration BLIP = Duration.ofSeconds(30);

    /** Long enough for someone at the rig to do what is asked. */
    private static final Duration UNATTENDED = Duration.ofMinutes(5);

    private static final Map<String, String> FEEDBACK = new TreeMap<>(Map.of(
            Names.CELL_REGULATOR,
            Names.CELL_PRESSURE_KPA,
            Names.BACK_REGULATOR,
            Names.BACK_PRESSURE_KPA,
            Names.AIR_REGULATOR,
            Names.AIR_PRESSURE_KPA));

    /** Stored by its key. */
    enum Kind {
        SILENT,
        PRESSURE,
        CAPACITY,
        LEAK,
        STUCK,
        STOPPED,
        DISK,
        WAITING;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param after how long it must last to be an alarm */
    record Cause(Kind kind, Text.Phrase words, Duration after) {}

    /**
     * @param underWay whether a specimen is mounted and its test not over
     * @param needs why a person is needed, if one is
     * @param holding the pressures that should stand still, by channel
     * @param recent the run log's latest notes
     */
    record Situation(
            Rig rig,
            boolean underWay,
            Text.@Nullable Phrase needs,
            Map<String, Double> holding,
            List<Text.Phrase> recent) {}

    private Causes() {}

    /** At most one of each kind. */
    static Collection<Cause> of(Situation now) {
        Map<Kind, Cause> causes = new EnumMap<>(Kind.class);
        Consumer<Cause> add = cause -> causes.putIfAbsent(cause.kind, cause);
        Optional.ofNullable(now.needs).map(Causes::ofNeed).ifPresent(add);
        now.recent.stream()
                .filter(note -> note.key().equals("event.leak"))
                .forEach(note -> add.accept(new Cause(Kind.LEAK, note, Duration.ZERO)));
        now.recent.stream()
                .filter(note -> note.key().equals("event.failed"))
                .forEach(note -> add.accept(new Cause(Kind.STOPPED, note, Duration.ZERO)));
        if (now.underWay) {
            Rig rig = now.rig;
            if (!rig.online()) {
                add.accept(new Cause(Kind.SILENT, Text.phrase("alarm.silent.words"), BLIP));
            }
            ofFaults(rig.faults(), now.needs != null).forEach(add);
            offTarget(now.holding, rig.values()).ifPresent(add);
            Optional.ofNullable(rig.capabilities())
                    .flatMap(has -> nearCapacity(has, rig.values()))
                    .ifPresent(add);
        }
        return causes.values();
    }

    /**
     * A failed disk does not stop the rig, but the readings are then lost if both the link and the agent fail.
     *
     * @param runKnows whether the run already waits for a person, which is an alarm of its own
     */
    private static List<Cause> ofFaults(List<Halt> faults, boolean runKnows) {
        List<Cause> causes = new ArrayList<>();
        if (faults.stream().anyMatch(fault -> fault.kind() == Halt.Kind.SPOOL_FAILED)) {
            causes.add(new Cause(Kind.DISK, quoting(faults), Duration.ZERO));
        }
        if (!runKnows && faults.stream().anyMatch(fault -> fault.kind() != Halt.Kind.SPOOL_FAILED)) {
            causes.add(new Cause(Kind.STOPPED, quoting(faults), BLIP));
        }
        return causes;
    }

    private static Text.Phrase quoting(List<Halt> faults) {
        return Text.phrase(
                "alarm.stopped.words",
                faults.stream().map(Halt::text).collect(Collectors.joining("; ")),
                Wire.encode(HaltWords.of(faults)));
    }

    private static Kind ofHalt(Halt halt) {
        return switch (halt.kind()) {
            case SENSOR_STUCK -> Kind.STUCK;
            case REGULATOR_FAILED -> Kind.PRESSURE;
            case RIG_LIMIT -> Kind.CAPACITY;
            default ->
                halt.reached(HaltWords.STRESS_BAND) || halt.reached(HaltWords.BACK_ABOVE_CELL)
                        ? Kind.PRESSURE
                        : Kind.STOPPED;
        };
    }

    private static Cause ofNeed(Text.Phrase need) {
        Kind kind =
                switch (need.key()) {
                    case "event.steady_flow" -> Kind.LEAK;
                    case "event.not_moving", "event.piston_not_moving" -> Kind.STUCK;
                    case "event.pressure_not_reached", "event.stress_not_reached" -> Kind.PRESSURE;
                    case "event.halted" -> ofHalt(Quotations.halt(need));
                    default -> Kind.WAITING;
                };
        return new Cause(kind, need, kind == Kind.WAITING ? UNATTENDED : Duration.ZERO);
    }

    /**
     * Adds the pressures that should now stand still: a ramp's target once it has been reached, and a held one as it was first seen.
     *
     * @param arrived whether the step begins with its ramps at their targets
     */
    static Map<String, Double> holding(Map<String, Double> known, Command command, Rig rig, boolean arrived) {
        Map<String, Double> holding = new TreeMap<>(known);
        FEEDBACK.forEach((regulator, channel) -> {
            Double kpa = rig.values().get(channel);
            if (kpa != null
                    && rig.capabilities() != null
                    && rig.capabilities().regulators().containsKey(regulator)) {
                if (command.action(regulator) instanceof Action.Ramp ramp && (arrived || isNear(kpa, ramp.target()))) {
                    holding.put(channel, ramp.target());
                } else if (command.action(regulator) instanceof Action.Hold) {
                    holding.putIfAbsent(channel, kpa);
                }
            }
        });
        return holding;
    }

    private static boolean isNear(double kpa, double targetKpa) {
        return Math.abs(kpa - targetKpa) <= Math.max(BAND_KPA, BAND_SHARE * targetKpa);
    }

    private static Optional<Cause> offTarget(Map<String, Double> holding, Map<String, Double> values) {
        for (var held : holding.entrySet()) {
            Double kpa = values.get(held.getKey());
            if (kpa != null && !isNear(kpa, held.getValue())) {
                Rounding one = Rounding.decimals(1);
                return Optional.of(new Cause(
                        Kind.PRESSURE,
                        Text.phrase("alarm.pressure." + held.getKey(), one.format(kpa), one.format(held.getValue())),
                        BLIP));
            }
        }
        return Optional.empty();
    }

    /** A share of the way from the lower limit, or from zero, to the upper. */
    private static Optional<Cause> nearCapacity(Capabilities rig, Map<String, Double> values) {
        for (Limit limit : rig.limits()) {
            OptionalDouble value = limit.of().evaluate(values);
            double from = Math.max(0, requireNonNullElse(limit.min(), 0.0));
            if (limit.max() != null
                    && limit.max() > from
                    && value.isPresent()
                    && value.getAsDouble() >= from + NEAR_CAPACITY * (limit.max() - from)) {
                return Optional.of(new Cause(
                        Kind.CAPACITY,
                        Text.phrase(
                                "alarm.capacity.words",
                                Rounding.figures(3).format(value.getAsDouble()),
                                limit.name(),
                                Rounding.working(limit.max())),
                        Duration.ZERO));
            }
        }
        return Optional.empty();
    }
}
