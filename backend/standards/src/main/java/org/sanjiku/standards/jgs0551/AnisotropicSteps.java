package org.sanjiku.standards.jgs0551;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Commands;
import org.sanjiku.standards.procedure.ConsolidationOrigin;
import org.sanjiku.standards.procedure.Decision;
import org.sanjiku.standards.procedure.Gauges;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.procedure.MountedRig;
import org.sanjiku.standards.procedure.Piston;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PressureArrival;
import org.sanjiku.standards.procedure.PrimaryConsolidation;
import org.sanjiku.standards.procedure.RigTolerance;
import org.sanjiku.standards.procedure.Saturation;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.procedure.Step;
import org.sanjiku.standards.procedure.ValueWait;
import org.sanjiku.standards.reduction.Stage;

/** JGS 0551 5.2 and 5.3. With the valve open, the lateral and the axial stress rise in turn. A ratio of 1 takes one step. */
final class AnisotropicSteps {
    private static final String AXIAL = "raise_axial";
    private static final int FEWEST_STEPS = 5;
    private static final double LARGEST_STEP_KPA = 20;

    /** 5.3 b) 6) */
    private static final double QUIET_PCT_PER_MIN = 0.1;

    /** A stress is raised again only when this share of the lateral stress is left as pore pressure, so that it cannot shear the specimen. */
    private static final double EXCESS_SHARE = 0.05;

    /** The force is set afresh when the area has changed by this share. */
    private static final double AREA_SHARE = 0.001;

    private static final double TOLERANCE_KPA = 0.5;

    private static final double PATIENCE_S = 48 * 3600;

    private AnisotropicSteps() {}

    static List<Step> steps() {
        return Stream.concat(
                        Saturation.throughOrigin().stream(), Stream.of(new Raise(false), new Raise(true), new Settle()))
                .toList();
    }

    /** 5.3 b) 2) */
    static int fewestSteps(double riseKpa) {
        return Math.max(FEWEST_STEPS, (int) Math.ceil(riseKpa / LARGEST_STEP_KPA - 1e-9));
    }

    private static double rateKpaPerMin(Plan plan) {
        return plan.setting(Setting.LOADING_RATE_KPA_PER_MIN, Commands.PRESSURE_RATE_KPA_PER_MIN);
    }

    /** σa − σr after some steps. */
    private static double deviatorKpa(Plan plan, double steps) {
        return steps < 0 ? 0 : plan.stressAfterKpa(steps) * (1 / plan.setting(Setting.STRESS_RATIO) - 1);
    }

    private static Action bearing(Plan plan, Memory memory, double steps) {
        if (!plan.anisotropic()) {
            return Piston.following(plan, memory, memory.get(Slot.ORIGIN_LOAD_N));
        }
        double newtonsPerKpa = memory.get(Slot.AREA_MM2) / 1000;
        return new Action.Servo(
                MountedRig.load(memory),
                memory.get(Slot.ORIGIN_LOAD_N) + deviatorKpa(plan, steps) * newtonsPerKpa,
                Piston.FOLLOW_RATE_MM_PER_MIN,
                null,
                rateKpaPerMin(plan) * newtonsPerKpa);
    }

    /** Keeps the axial stress that consolidation ends with. */
    static Action bearing(Plan plan, Memory memory) {
        Action.Servo ramped = (Action.Servo) bearing(plan, memory, plan.steps());
        return new Action.Servo(
                ramped.of(),
                ramped.target(),
                Piston.FOLLOW_RATE_MM_PER_MIN,
                null,
                null,
                null,
                TOLERANCE_KPA * memory.get(Slot.AREA_MM2) / 1000);
    }

    private static double missKpa(Plan plan, Memory memory, Gauges gauges, double steps) {
        return 1000
                        * (gauges.loadN() - memory.get(Slot.ORIGIN_LOAD_N))
                        / ConsolidationOrigin.areaMm2(plan, memory, gauges)
                - deviatorKpa(plan, steps);
    }

    /** A step that would stay renews its command if the section has changed. */
    static Decision withArea(Plan plan, Decision decision, double areaMm2) {
        boolean changed =
                plan.anisotropic() && Math.abs(areaMm2 / decision.memory().get(Slot.AREA_MM2) - 1) > AREA_SHARE;
        return decision.kind() == Decision.Kind.STAY && changed
                ? Decision.renew(decision.memory().with(Slot.AREA_MM2, areaMm2))
                : decision;
    }

    private static final class Raise extends Step {
        private final boolean axial;

        Raise(boolean axial) {
            super(axial ? AXIAL : "raise_lateral", Stage.CONSOLIDATION);
            this.axial = axial;
        }

        private double axialSteps(Memory memory) {
            return memory.get(Slot.LOAD_STEP) - (axial ? 0 : 1);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
            Map<String, Action> actuators =
                    Commands.actuators(plan, memory, 0, backKpa, bearing(plan, memory, axialSteps(memory)));
            actuators.put(
                    Names.CELL_REGULATOR,
                    new Action.Ramp(backKpa + plan.stressAfterKpa(memory.get(Slot.LOAD_STEP)), rateKpaPerMin(plan)));
            return Commands.of(plan, memory, actuators, true, List.of(), new Logging(5, 0.05, 60));
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            double lateralKpa = gauges.cellKpa() - gauges.backKpa();
            double finalKpa = plan.consolidationStressKpa();
            boolean near = PrimaryConsolidation.isNear(lateralKpa, finalKpa)
                    && PrimaryConsolidation.isNear(
                            lateralKpa + missKpa(plan, memory, gauges, -1),
                            finalKpa / plan.setting(Setting.STRESS_RATIO));
            return withArea(
                    plan,
                    judge(plan, PrimaryConsolidation.nearing(memory, gauges, near), gauges),
                    ConsolidationOrigin.areaMm2(plan, memory, gauges));
        }

        private Decision judge(Plan plan, Memory before, Gauges gauges) {
            double lateralKpa = plan.stressAfterKpa(before.get(Slot.LOAD_STEP));
            double cellKpa = before.get(Slot.BACK_PRESSURE_KPA) + lateralKpa;
            double missKpa = plan.anisotropic() ? Math.abs(missKpa(plan, before, gauges, axialSteps(before))) : 0;
            double allowedKpa = RigTolerance.pressureKpa(plan, cellKpa);
            ValueWait ramp = ValueWait.forRamp(
                    before,
                    gauges,
                    PressureArrival.near(gauges.cellKpa(), cellKpa) && missKpa <= PressureArrival.nearKpa(lateralKpa),
                    PressureArrival.allowed(plan, gauges.cellKpa(), cellKpa) && missKpa <= allowedKpa,
                    allowedKpa / rateKpaPerMin(plan));
            ValueWait drainage =
                    ValueWait.forPorePressure(ramp.memory(), gauges, Math.max(2, EXCESS_SHARE * lateralKpa));
            Memory memory = drainage.memory();
            boolean last = memory.get(Slot.LOAD_STEP) >= plan.steps() && (axial || !plan.anisotropic());
            boolean arrived = ramp.over();
            if (arrived && last) {
                return Decision.goTo(PrimaryConsolidation.NAME, memory);
            }
            double minutes = (gauges.timeS() - memory.get(Slot.CHECKED_S, Double.NEGATIVE_INFINITY)) / 60;
            if (minutes < 1) {
                return Decision.stay(memory);
            }
            boolean quiet = memory.has(Slot.CHECKED_S)
                    && 100
                                    * Math.abs(gauges.displacementMm() - memory.get(Slot.CHECKED_DISPLACEMENT_MM))
                                    / plan.heightMm()
                                    / minutes
                            <= QUIET_PCT_PER_MIN;
            if (arrived && quiet && drainage.over()) {
                return onward(memory);
            }
            Memory checked = memory.with(Slot.CHECKED_S, gauges.timeS())
                    .with(Slot.CHECKED_DISPLACEMENT_MM, gauges.displacementMm());
            return gauges.timeS() - memory.get(Slot.COMMAND_START_S) > PATIENCE_S
                    ? Decision.ask(checked, "not_draining", Rounding.decimals(1).format(gauges.excessKpa()))
                    : Decision.stay(checked);
        }

        private Decision onward(Memory memory) {
            return axial ? Decision.goTo("raise_lateral", memory.plus(Slot.LOAD_STEP, 1)) : Decision.next(memory);
        }

        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return memory.get(Slot.LOAD_STEP) < plan.steps() || (!axial && plan.anisotropic())
                    ? Optional.of(new Shortcut(onward(memory), "5.3 b) 6)"))
                    : Optional.empty();
        }
    }

    private static final class Settle extends PrimaryConsolidation {
        Settle() {
            super("5.3");
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return Commands.consolidated(
                    plan,
                    memory,
                    Map.of(Names.AXIAL_MOTOR, plan.anisotropic() ? bearing(plan, memory) : bearing(plan, memory, 0)),
                    true,
                    List.of(),
                    Commands.LOG_TIME);
        }

        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            double areaMm2 = ConsolidationOrigin.areaMm2(plan, memory, gauges);
            Memory measured =
                    memory.with(Slot.CONSOLIDATED_AREA_MM2, areaMm2).with(Slot.SHEAR_ORIGIN_RAD, gauges.rotationRad());
            return withArea(plan, super.read(plan, measured, gauges), areaMm2);
        }

        @Override
        protected double unwantedDeviatorKpa(Plan plan, Memory memory, Gauges gauges) {
            return missKpa(plan, memory, gauges, plan.steps());
        }
    }
}
