package org.sanjiku.standards.procedure;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;

/** How often a step logs, where the plan has chosen that for its stage. A choice never leaves a step fewer readings than it steers by. */
final class LoggingChoice {
    static final double SHORTEST_S = 0.1;
    static final double LONGEST_S = 600;

    /** Half of what the standards allow between readings of shear. */
    static final double COARSEST_PCT = 0.1;

    /** The 3t construction needs this many from the very start. */
    static final double FEWEST_PER_DECADE = 10;

    private LoggingChoice() {}

    static Command fit(Plan plan, Step step, Memory memory, Command command) {
        Logging own = command.logging();
        Logging chosen = own == null ? null : chosen(plan, step, memory);
        if (own == null || chosen == null) {
            return command;
        }
        return new Command(
                command.actuators(),
                command.valves(),
                command.heldValves(),
                command.limits(),
                (step.logsAsChosen() ? chosen : closer(own, chosen)).with(own.peaks()));
    }

    private static @Nullable Logging chosen(Plan plan, Step step, Memory memory) {
        return switch (step.stage()) {
            case SATURATION, B_CHECK ->
                setting(plan, Setting.LOG_SATURATION_S).map(Logging::every).orElse(null);
            case CONSOLIDATION ->
                setting(plan, Setting.LOG_CONSOLIDATION_S)
                        .map(seconds -> closer(Logging.every(seconds), logTime(FEWEST_PER_DECADE)))
                        .or(() -> setting(plan, Setting.LOG_CONSOLIDATION_PER_DECADE)
                                .map(LoggingChoice::logTime))
                        .orElse(null);
            case SHEAR -> {
                DoubleFunction<Logging> byStrain = pct -> Logging.every(
                        Math.max(SHORTEST_S, Math.min(LONGEST_S, 60 * pct / Shear.ratePctPerMin(plan, memory))));
                yield setting(plan, Setting.LOG_SHEAR_S)
                        .map(seconds -> closer(Logging.every(seconds), byStrain.apply(COARSEST_PCT)))
                        .or(() -> setting(plan, Setting.LOG_SHEAR_PCT).map(byStrain::apply))
                        .orElse(null);
            }
            case UNLOADING -> null;
        };
    }

    static boolean choosesShear(Plan plan) {
        return setting(plan, Setting.LOG_SHEAR_S)
                .or(() -> setting(plan, Setting.LOG_SHEAR_PCT))
                .isPresent();
    }

    private static Optional<Double> setting(Plan plan, Setting setting) {
        return Optional.ofNullable(plan.settings().get(setting.key()));
    }

    private static Logging logTime(double perDecade) {
        return new Logging(1, Math.pow(10, 1 / perDecade) - 1, LONGEST_S);
    }

    /** At each moment, the shorter of their intervals. */
    private static Logging closer(Logging a, Logging b) {
        double shortestS = Math.min(a.minIntervalS(), b.minIntervalS());
        double longestS = Math.min(a.maxIntervalS(), b.maxIntervalS());
        return shortestS == longestS
                ? Logging.every(shortestS)
                : new Logging(
                        shortestS,
                        a.share() * b.share() == 0 ? a.share() + b.share() : Math.min(a.share(), b.share()),
                        longestS);
    }
}
