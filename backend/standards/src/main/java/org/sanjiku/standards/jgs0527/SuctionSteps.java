package org.sanjiku.standards.jgs0527;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.procedure.Commands;
import org.sanjiku.standards.procedure.Decision;
import org.sanjiku.standards.procedure.Docking;
import org.sanjiku.standards.procedure.Gauges;
import org.sanjiku.standards.procedure.IsotropicConsolidation;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.procedure.Piston;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PressureArrival;
import org.sanjiku.standards.procedure.PressureStep;
import org.sanjiku.standards.procedure.PrimaryConsolidation;
import org.sanjiku.standards.procedure.RigTolerance;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.procedure.Step;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Stage;

/** JGS 0527 5.4 and 5.5 b): suction and net stress rise in turn. The memory's back pressure is that of the pore air. */
final class SuctionSteps {
    private static final String SUCTION = "apply_suction";

    /** 5.4 d), f) and g) */
    private static final double LEAST_STEP_MIN = 30;

    /** A gauge has converged when the last third of the time has added less than this share of its change. */
    private static final double CONVERGED_SHARE = 0.05;

    /** After this long, a change within the gauge's tolerance may be its drift. */
    private static final double DRIFTING_MIN = 4 * 60;
    /** A ceramic filter can make a true flow steady for hours, so a leak is not suspected sooner. */
    private static final double STEADY_AFTER_MIN = 24 * 60;

    /** A flow that is as strong in half as long again gives 1.5. */
    private static final double STEADY_FLOW = 1.47;

    private static final double BEFORE_OPENING_S = 60;

    /** For the gauge behind the filter to follow the air. */
    private static final double AFTER_SHIFT_S = 600;

    private SuctionSteps() {}

    static List<Step> steps() {
        return Stream.of(
                        Docking.beforeConsolidation(false),
                        List.of(
                                new Converge("confine", false),
                                new ApplySuction(),
                                new Converge("drain_water", true),
                                new RaiseNetStress(),
                                new Settle()),
                        Docking.beforeShear(),
                        List.<Step>of(new AirShift()))
                .<Step>flatMap(List::stream)
                .toList();
    }

    private static Memory nextSuction(Plan plan, Memory memory) {
        double step = memory.get(Slot.LOAD_STEP, 0) + 1;
        double finalKpa = plan.setting(Setting.SUCTION_KPA);
        // Never above the plan's suction, which the filter and the rig were checked for.
        double fromKpa = Math.min(finalKpa, memory.get(Slot.INITIAL_SUCTION_KPA, 0));
        return memory.with(Slot.LOAD_STEP, step)
                .with(
                        plan.has(Option.SUCTION_METHOD) ? Slot.VACUUM_KPA : Slot.BACK_PRESSURE_KPA,
                        fromKpa + (finalKpa - fromKpa) * step / plan.steps());
    }

    /** Whether volume and water have both converged. It is judged at 30 minutes, and then at each half as long again. */
    private static Decision converging(
            Plan plan, Memory memory, Gauges gauges, double heldS, UnaryOperator<Decision> then) {
        if (heldS < memory.get(Slot.CHECK_DUE_S, 40 * LEAST_STEP_MIN)) {
            return Decision.stay(memory);
        }
        if (memory.has(Slot.CHECK_DUE_S)
                && converged(
                        plan,
                        heldS,
                        gauges.volumeMm3(),
                        memory.get(Slot.CHECKED_VOLUME_MM3),
                        memory.get(Slot.STEP_START_VOLUME_MM3))
                && converged(
                        plan,
                        heldS,
                        gauges.waterMm3(),
                        memory.get(Slot.CHECKED_WATER_MM3),
                        memory.get(Slot.STEP_START_WATER_MM3))) {
            return then.apply(Decision.next(memory));
        }
        double lateMm3 = gauges.volumeMm3() - memory.get(Slot.CHECKED_VOLUME_MM3, gauges.volumeMm3());
        Memory checked = memory.with(Slot.CHECK_DUE_S, 1.5 * heldS)
                .with(Slot.CHECKED_VOLUME_MM3, gauges.volumeMm3())
                .with(Slot.CHECKED_WATER_MM3, gauges.waterMm3())
                .with(Slot.CHECKED_CHANGE_MM3, lateMm3);
        double earlierMm3 = memory.get(Slot.CHECKED_CHANGE_MM3, 0);
        if (heldS > 60 * STEADY_AFTER_MIN
                && earlierMm3 > Consolidation.LEAST_DRAINAGE * plan.volumeMm3()
                && lateMm3 >= STEADY_FLOW * earlierMm3) {
            return PrimaryConsolidation.leaking(checked, 3 * 60 * lateMm3 / heldS, "5.4");
        }
        return Decision.stay(checked);
    }

    private static boolean converged(Plan plan, double heldS, double now, double checked, double start) {
        double littleMm3 = heldS > 60 * DRIFTING_MIN
                ? RigTolerance.volumeMm3(plan)
                : Consolidation.LEAST_DRAINAGE * plan.volumeMm3();
        return Math.abs(now - checked) <= Math.max(littleMm3, CONVERGED_SHARE * Math.abs(now - start));
    }

    /** A step that may leave the stresses near their final values. */
    private abstract static class Loading extends PressureStep {
        Loading(String name, boolean draining) {
            super(name, Stage.CONSOLIDATION, draining, Commands.LOG_TIME);
        }

        @Override
        protected Action piston(Plan plan, Memory memory) {
            return Piston.following(plan, memory);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            boolean near =
                    PrimaryConsolidation.isNear(gauges.cellKpa() - gauges.backKpa(), plan.consolidationStressKpa())
                            && PrimaryConsolidation.isNear(-gauges.excessKpa(), plan.setting(Setting.SUCTION_KPA));
            return super.read(plan, PrimaryConsolidation.nearing(memory, gauges, near), gauges);
        }
    }

    /** 5.4 c) and d) with the valve closed, and f) with it open. */
    private static final class Converge extends Loading {
        private final boolean draining;

        Converge(String name, boolean draining) {
            super(name, draining);
            this.draining = draining;
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.stressAfterKpa(memory.get(Slot.LOAD_STEP, 1) - 1);
        }

        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            Memory zeroed = memory.with(
                    Slot.ORIGIN_VOLUME_MM3, memory.get(Slot.ORIGIN_VOLUME_MM3, memory.get(Slot.STEP_START_VOLUME_MM3)));
            return converging(plan, zeroed, gauges, heldS, decision -> onward(plan, decision.memory()));
        }

        private Decision onward(Plan plan, Memory memory) {
            return Decision.next(draining ? memory : nextSuction(plan, memory));
        }

        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return memory.has(Slot.ARRIVED_S)
                    ? Optional.of(new Shortcut(onward(plan, memory), draining ? "5.4 f)" : "5.4 d)"))
                    : Optional.empty();
        }
    }

    /** 5.4 e): with the valve closed, the cell rises with the air; or the line is drawn down, and the cell stays. */
    private static final class ApplySuction extends PressureStep {
        ApplySuction() {
            super(SUCTION, Stage.CONSOLIDATION, false, Logging.every(10));
        }

        @Override
        protected Action piston(Plan plan, Memory memory) {
            return Piston.following(plan, memory);
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.stressAfterKpa(memory.get(Slot.LOAD_STEP) - 1);
        }

        /** No gauge that the plan needs sees the line while the valve is closed, so its ramp is waited out. */
        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            return heldS >= BEFORE_OPENING_S + 60 * memory.get(Slot.VACUUM_KPA, 0) / Commands.PRESSURE_RATE_KPA_PER_MIN
                    ? Decision.next(memory)
                    : Decision.stay(memory);
        }
    }

    /** 5.4 g) and h) */
    private static final class RaiseNetStress extends Loading {
        RaiseNetStress() {
            super("raise_net_stress", true);
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.stressAfterKpa(memory.get(Slot.LOAD_STEP));
        }

        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            return memory.get(Slot.LOAD_STEP) >= plan.steps()
                    ? Decision.next(memory)
                    : converging(plan, memory, gauges, heldS, decision -> again(plan, decision.memory()));
        }

        private static Decision again(Plan plan, Memory memory) {
            return Decision.goTo(SUCTION, nextSuction(plan, memory));
        }

        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return memory.has(Slot.ARRIVED_S)
                    ? Optional.of(new Shortcut(again(plan, memory), "5.4 g)"))
                    : Optional.empty();
        }
    }

    /** 5.4 i): the 3t rule on the water, once the volume has converged too. */
    private static final class Settle extends PrimaryConsolidation {
        Settle() {
            super("5.4 i)");
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return IsotropicConsolidation.draining(plan, memory);
        }

        @Override
        protected double steadyAfterMin() {
            return STEADY_AFTER_MIN;
        }

        @Override
        protected double excessKpa(Plan plan, Memory memory, Gauges gauges) {
            return gauges.poreKpa() + memory.get(Slot.VACUUM_KPA, 0);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            Decision gauged = converging(plan, memory, gauges, 60 * gauges.minutesInStep(memory), decision -> decision);
            Decision ruled = super.read(plan, gauged.memory(), gauges);
            if (gauged.kind() == Decision.Kind.HOLD) {
                return gauged;
            }
            return ruled.kind() == Decision.Kind.GO && gauged.kind() != Decision.Kind.GO
                    ? Decision.stay(ruled.memory())
                    : ruled;
        }
    }

    /** 5.5 b): with the valve closed, air and cell rise together, so that the pore water pressure stays measurable. */
    private static final class AirShift extends Step {
        AirShift() {
            super("air_shift", Stage.SATURATION);
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return plan.setting(Setting.AIR_SHIFT_KPA, 0) > 0;
        }

        private static Memory shifted(Plan plan, Memory memory) {
            return memory.plus(Slot.BACK_PRESSURE_KPA, plan.setting(Setting.AIR_SHIFT_KPA));
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return Commands.consolidated(
                    plan,
                    shifted(plan, memory),
                    Map.of(Names.AXIAL_MOTOR, Piston.following(plan, memory)),
                    false,
                    List.of(),
                    Logging.every(20));
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            double airKpa = shifted(plan, memory).get(Slot.BACK_PRESSURE_KPA);
            return PressureArrival.at(
                    plan,
                    airKpa + plan.consolidationStressKpa(),
                    airKpa,
                    memory,
                    gauges,
                    (arrived, heldS) ->
                            heldS >= AFTER_SHIFT_S ? Decision.next(shifted(plan, arrived)) : Decision.stay(arrived));
        }
    }
}
