package org.sanjiku.standards.procedure;

import java.util.Optional;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Stage;

/** Shear at a constant rate of strain, until a rule for ending it is met. */
public abstract class Shear extends Step {
    static final String NAME = "shear";

    /** Each rule is passed by this much, so that the curve crosses its limit. */
    private static final double BEYOND_PCT = 0.1;

    private static final double READING_EVERY_PCT = 0.04;

    /** Until the specimen bears this much, a "peak" is the piston seating itself. */
    private static final double LEAST_PEAK_KPA = 5;

    /** A fall of the load before this strain is seating too. */
    private static final double SEATED_PCT = 1;

    private static final double RECOVERY_PCT = 0.5;

    /** So many readings without this much strain: the motor or its gauge has failed. */
    private static final int STILL_READINGS = 20;

    private static final double STILL_PCT = 0.1;

    /**
     * When shear ends.
     *
     * @param fallCounts whether a fall to two thirds of the peak ends it too
     * @param pastPeakNote the log's note for an end past the peak, as in {@code event.NOTE}
     */
    public record Rules(double limitPct, double pastPeakPct, boolean fallCounts, String pastPeakNote) {}

    private final Rules rules;
    private final String endLimit;

    /** @param endLimit the name of the limit at which the agent stops by itself if the service is out of reach */
    protected Shear(Rules rules, String endLimit) {
        super(NAME, Stage.SHEAR);
        this.rules = rules;
        this.endLimit = endLimit;
    }

    @Override
    protected boolean endsNormallyAt(String limit) {
        return limit.equals(endLimit);
    }

    @Override
    protected boolean logsAsChosen() {
        return true;
    }

    /** The clause that says when to stop. */
    protected abstract String clause(Plan plan);

    protected abstract double strainPct(Plan plan, Memory memory, Gauges gauges);

    /** The force or torque, from the state in which it is zero. */
    protected abstract double load(Memory memory, Gauges gauges);

    protected abstract double kpaPerLoad(Plan plan);

    /** The plan's rate, and in drained shear no more than lets the specimen drain. */
    public static double ratePctPerMin(Plan plan, double consolidationMin) {
        double planned = plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN, Rates.FASTEST_DRAINED);
        return plan.drained() ? Math.min(planned, Rates.drained(plan.failureStrainPct(), consolidationMin)) : planned;
    }

    /** With the consolidation time that was found, unless an operator has set another rate. */
    public static double ratePctPerMin(Plan plan, Memory memory) {
        return memory.get(Slot.RATE_PCT_PER_MIN, ratePctPerMin(plan, memory.get(Slot.CONSOLIDATION_TIME_MIN)));
    }

    public static Logging logging(double ratePctPerMin) {
        return Logging.every(Math.min(600, 60 * READING_EVERY_PCT / ratePctPerMin));
    }

    /** The decision for a reading that does not end shear. */
    protected Decision goOn(Plan plan, Memory memory, Gauges gauges, double strainPct) {
        return Decision.stay(memory);
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        double strain = strainPct(plan, memory, gauges);
        double reading = load(memory, gauges);
        double recent = memory.get(Slot.RECENT_LOAD_N, reading);
        double earlier = memory.get(Slot.EARLIER_LOAD_N, reading);
        // The median of three readings: one stray reading is neither a peak nor a fall.
        double load = Math.max(Math.min(reading, recent), Math.min(Math.max(reading, recent), earlier));
        // However densely it is logged, those three are nearly as far apart as usual, or a glitch of seconds would span
        // them.
        boolean counts = !LoggingChoice.choosesShear(plan)
                || gauges.timeS() - memory.get(Slot.RECENT_S, Double.NEGATIVE_INFINITY)
                        >= 0.9 * logging(ratePctPerMin(plan, memory)).minIntervalS();
        Memory next = counts
                ? memory.with(Slot.RECENT_LOAD_N, reading)
                        .with(Slot.EARLIER_LOAD_N, recent)
                        .with(Slot.RECENT_S, gauges.timeS())
                : memory;
        if (counts && load > memory.get(Slot.PEAK_LOAD_N, Double.NEGATIVE_INFINITY)) {
            next = next.with(Slot.PEAK_LOAD_N, load).with(Slot.PEAK_STRAIN_PCT, strain);
        }
        // The strain past the peak is also counted from the greatest single reading, as the clause and the report do.
        if (reading > memory.get(Slot.GREATEST_READING_N, Double.NEGATIVE_INFINITY)) {
            next = next.with(Slot.GREATEST_READING_N, reading).with(Slot.PEAK_STRAIN_PCT, strain);
        }
        boolean bearing = strain >= SEATED_PCT && next.get(Slot.PEAK_LOAD_N) * kpaPerLoad(plan) >= LEAST_PEAK_KPA;
        String at = Rounding.decimals(1).format(strain);
        if (strain >= rules.limitPct + BEYOND_PCT) {
            return Decision.next(next).noting("sheared_to_limit", at);
        }
        if (bearing && strain - next.get(Slot.PEAK_STRAIN_PCT) >= rules.pastPeakPct + BEYOND_PCT) {
            return Decision.next(next).noting(rules.pastPeakNote, at);
        }
        // A load that relaxed during a stop has not fallen; it gets some strain to recover.
        next = next.with(Slot.COMMAND_START_STRAIN_PCT, next.get(Slot.COMMAND_START_STRAIN_PCT, strain));
        boolean recovered = strain - next.get(Slot.COMMAND_START_STRAIN_PCT) >= RECOVERY_PCT;
        if (rules.fallCounts && counts && bearing && recovered && load <= 2.0 / 3 * next.get(Slot.PEAK_LOAD_N)) {
            return Decision.next(next).noting("sheared_load_fell", at);
        }
        return watchMotion(plan, next, gauges, strain);
    }

    private Decision watchMotion(Plan plan, Memory memory, Gauges gauges, double strain) {
        if (!memory.has(Slot.MOVED_S) || strain - memory.get(Slot.MOVED_STRAIN_PCT) >= STILL_PCT) {
            return goOn(
                    plan,
                    memory.with(Slot.MOVED_S, gauges.timeS())
                            .with(Slot.MOVED_STRAIN_PCT, strain)
                            .with(Slot.STILL_READINGS, 0),
                    gauges,
                    strain);
        }
        double duePct = ratePctPerMin(plan, memory) * (gauges.timeS() - memory.get(Slot.MOVED_S)) / 60;
        if (memory.get(Slot.STILL_READINGS) < STILL_READINGS || duePct < STILL_READINGS * READING_EVERY_PCT) {
            return goOn(plan, memory.plus(Slot.STILL_READINGS, 1), gauges, strain);
        }
        String at = Rounding.decimals(1).format(strain);
        return Decision.hold(memory, "not_moving", at).reporting(Finding.deviation("4", "not_moving", at));
    }

    @Override
    protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        boolean hasResult = memory.get(Slot.PEAK_LOAD_N, 0) > 0 && memory.get(Slot.PEAK_STRAIN_PCT) > 0;
        return hasResult ? Optional.of(new Shortcut(Decision.next(memory), clause(plan))) : Optional.empty();
    }
}
