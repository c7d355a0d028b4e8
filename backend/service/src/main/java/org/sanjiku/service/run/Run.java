package org.sanjiku.service.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.LiveLayout;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.RateChange;
import org.sanjiku.standards.procedure.Step;
import org.sanjiku.standards.procedure.Task;

/**
 * A run as it stands, with the names that identify it to a person.
 *
 * @param progress null until the specimen is mounted
 * @param position the specimen's number in its series
 */
public record Run(
        int id,
        String method,
        RunState state,
        Plan plan,
        @Nullable Progress progress,
        boolean simulated,
        int rigId,
        String rig,
        int specimenId,
        int position,
        int seriesId,
        int resultId,
        int sampleId,
        String sample,
        String project,
        @Nullable String mountedBy,
        Instant queuedAt,
        @Nullable Instant startedAt,
        @Nullable Instant endedAt) {

    public Procedure procedure() {
        return Methods.procedure(method);
    }

    public LiveLayout live() {
        return plan.rules().live();
    }

    public boolean awaitsMounting() {
        return state == RunState.WAITING && progress == null;
    }

    /** Whether its rig, as it stands, is not fit to have this specimen mounted. */
    public boolean findsPressurised(Rig on) {
        ToDoubleFunction<String> kpa = channel -> on.values().getOrDefault(channel, 0.0);
        return plan.isPressurised(
                Math.max(kpa.applyAsDouble(Names.CELL_PRESSURE_KPA), kpa.applyAsDouble(Names.INNER_PRESSURE_KPA)),
                Math.max(kpa.applyAsDouble(Names.BACK_PRESSURE_KPA), kpa.applyAsDouble(Names.AIR_PRESSURE_KPA)));
    }

    /** The step under way, if any. */
    public @Nullable Step step() {
        return progress == null || state.isOver() ? null : procedure().step(progress.step());
    }

    /** By the specimen's clock, and as if it went on at once. */
    public Duration timeLeft() {
        Step step = step();
        double minutes = state.isOver()
                ? 0
                : progress == null || step == null
                        ? Forecast.minutes(plan)
                        : Forecast.minutesLeft(plan, step, progress.memory());
        return Duration.ofMinutes((long) Math.ceil(minutes));
    }

    /** In %/min; null once it can no longer be changed, or before the specimen is mounted. */
    public @Nullable Double changeableRate() {
        Step step = step();
        return step != null && progress != null && RateChange.isPossible(step, progress)
                ? RateChange.present(plan, step, progress)
                : null;
    }

    /** Why a person is needed, if one is. */
    public @Nullable Text needs() {
        if (awaitsMounting()) {
            return live().mounting().request();
        }
        return progress == null || state.isOver() ? null : progress.reason();
    }

    /** What the operator is to do now. */
    public List<Task> checklist() {
        return progress == null || state.isOver() ? List.of() : procedure().checklist(plan, progress);
    }

    public Set<Intervention> allowed() {
        if (state.isOver()) {
            return Set.of();
        }
        if (awaitsMounting()) {
            return Set.of(Intervention.ABORT, Intervention.RELEASE);
        }
        return progress == null ? Set.of(Intervention.ABORT) : procedure().allowed(plan, progress);
    }
}
