package org.sanjiku.standards.procedure;

import java.util.Set;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Rates;
import org.sanjiku.standards.reduction.Stage;

/** An operator's change of the strain rate. Before shear it amends the plan; in shear it changes the motor's speed, and is a deviation. */
public record RateChange(Plan plan, Outcome outcome) {
    public static boolean isPossible(Step step, Progress progress) {
        return !progress.mode().isOver()
                && step.stage() != Stage.UNLOADING
                && !(step.stage() == Stage.SHEAR && progress.mode() == Progress.Mode.WAITING);
    }

    /** The rate that is in force, or before shear the plan's, in %/min. */
    public static double present(Plan plan, Step step, Progress progress) {
        return step.stage() == Stage.SHEAR
                ? Shear.ratePctPerMin(plan, progress.memory())
                : plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN, Rates.FASTEST_DRAINED);
    }

    /** The plan's rate, or in drained shear the lower one that lets the specimen drain. */
    public static double planned(Plan plan, Step step, Progress progress) {
        return present(plan, step, progress.with(progress.memory().without(Set.of(Slot.RATE_PCT_PER_MIN))));
    }

    /** @throws PlanError if the rate is out of range, or more than the rig's motor can do */
    public static RateChange of(
            Procedure procedure, Plan plan, Progress progress, Capabilities rig, double pctPerMin, String reason) {
        Step step = procedure.step(progress.step());
        Setting.STRAIN_RATE_PCT_PER_MIN.check(pctPerMin);
        double fastest = new RigCheck(plan, rig).fastestPctPerMin();
        if (pctPerMin > fastest) {
            throw new PlanError(
                    Setting.STRAIN_RATE_PCT_PER_MIN.key(),
                    Sentence.of("plan.motor_speed", Rounding.figures(3).format(fastest)));
        }
        Object[] words = {Rounding.figures(3).format(present(plan, step, progress)), Rounding.working(pctPerMin), reason
        };
        Text.Phrase note = Text.phrase("event.rate", words);
        if (step.stage() != Stage.SHEAR) {
            return new RateChange(
                    plan.with(Setting.STRAIN_RATE_PCT_PER_MIN, pctPerMin),
                    new Outcome(progress, step.stage(), null, note, Finding.remark("rate_planned", words)));
        }
        Progress changed =
                progress.with(progress.memory().without(Set.of(Slot.MOVED_S)).with(Slot.RATE_PCT_PER_MIN, pctPerMin));
        Outcome going = progress.mode() == Progress.Mode.RUNNING
                ? procedure.again(plan, changed)
                : new Outcome(changed, step.stage(), null, null, null);
        return new RateChange(
                plan,
                new Outcome(
                        going.progress(),
                        going.stage(),
                        going.command(),
                        note,
                        Finding.deviation(plan.rules().rateClause(plan), "rate_changed", words)));
    }
}
