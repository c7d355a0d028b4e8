package org.sanjiku.standards.procedure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Consolidation;
import org.sanjiku.standards.reduction.Stage;

/** Back pressure in steps at a constant effective stress, until B reaches the plan's target. */
public final class Saturation {
    static final Logging LOGGING = new Logging(10, 0.05, 300);
    static final String BACK_PRESSURE = "back_pressure";
    private static final double LEAST_HOLD_S = 120;
    private static final double EQUALISED_KPA = 2;
    private static final double EQUALISED_SHARE = 0.1;
    /** Water still flows if the second half of the time has added this share of it. */
    private static final double FLOWING_SHARE = 0.1;
    /** After this long, a gauge's drift could pass for a flow. */
    private static final double DRIFTING_S = 1800;

    private static final double LONGEST_HOLD_S = 24 * 3600;

    /** JGS 0525 5.2 b) asks for 1 to 2 minutes. */
    private static final double B_RAMP_MIN = 1.5;

    /** The pore pressure is steady when a minute changes it by less than this share of the step. */
    private static final double STEADY_SHARE = 0.005;

    private static final double LEAST_STEADY_KPA = 0.1;
    /** After this long, a change that is within the gauge's tolerance counts as none. */
    private static final double NOISY_B_CHECK_S = 600;

    private static final double LONGEST_B_CHECK_S = 3600;

    private Saturation() {}

    /** They end with the valve closed after the last B check, and must be followed by {@link IsotropicConsolidation}. */
    public static List<Step> steps() {
        return steps(null);
    }

    /** As 5.2 of JGS 0525 and 0551: the B check is the last step of back pressure, which is then applied with the valve opened. */
    public static List<Step> throughOrigin() {
        return Stream.of(
                        steps(Docking.FIRST),
                        Docking.beforeConsolidation(true),
                        List.<Step>of(new ConsolidationOrigin()))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Step> steps(@Nullable String afterDraining) {
        return List.of(
                new ZeroGauges(),
                Docking.lifting(),
                new Seat(),
                new BackPressure(BACK_PRESSURE, afterDraining),
                new BackPressure("seating_drainage", afterDraining),
                new BCheck(afterDraining != null),
                new Match());
    }

    /** Confines the specimen before its valve opens: until then, only its own suction holds it together. */
    private static final class Seat extends PressureStep {
        Seat() {
            super("seating", Stage.SATURATION, false, LOGGING);
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.seatingStressKpa();
        }

        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            return Decision.next(memory);
        }
    }

    /** One step of back pressure with the valve open, held until the specimen has taken it up. It has another name on a rig with no back pressure. */
    private static final class BackPressure extends PressureStep {
        private final @Nullable String afterDraining;

        BackPressure(String name, @Nullable String afterDraining) {
            super(name, Stage.SATURATION, true, LOGGING);
            this.afterDraining = afterDraining;
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.seatingStressKpa();
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return name().equals(BACK_PRESSURE) != memory.has(Slot.NO_BACK_PRESSURE);
        }

        @Override
        protected boolean logsAsChosen() {
            return name().equals(BACK_PRESSURE);
        }

        /** Until there is a back pressure, the water that leaves is the specimen's loss of volume. */
        private static boolean shrinks(Memory memory) {
            return memory.get(Slot.BACK_PRESSURE_KPA) == 0;
        }

        @Override
        protected Action piston(Plan plan, Memory memory) {
            return shrinks(memory) && !memory.has(Slot.SATURATED)
                    ? Piston.following(plan, memory)
                    : super.piston(plan, memory);
        }

        private static Memory measured(Memory memory, Gauges gauges) {
            return memory.withAny(
                            Slot.SETUP_VOLUME_MM3,
                            memory.has(Slot.FREE_PISTON) && shrinks(memory)
                                    ? gauges.volumeMm3() - memory.get(Slot.MOUNTED_VOLUME_MM3)
                                    : null)
                    .withAny(
                            Slot.MEASURED_BACK_KPA,
                            memory.has(Slot.NO_BACK_GAUGE) && !memory.has(Slot.NO_BACK_PRESSURE)
                                    ? gauges.poreKpa()
                                    : null);
        }

        /** With no pore pressure gauge. The flow is judged at each doubling of the time. */
        private static ValueWait forFlow(Plan plan, Memory memory, Gauges gauges, double heldS) {
            if (heldS < memory.get(Slot.CHECK_DUE_S, LEAST_HOLD_S / 2)) {
                return new ValueWait(memory, false);
            }
            double littleMm3 = Math.max(
                    heldS > DRIFTING_S ? RigTolerance.volumeMm3(plan) : Consolidation.LEAST_DRAINAGE * plan.volumeMm3(),
                    FLOWING_SHARE * Math.abs(gauges.volumeMm3() - memory.get(Slot.STEP_START_VOLUME_MM3)));
            return new ValueWait(
                    memory.with(Slot.CHECK_DUE_S, 2 * heldS).with(Slot.CHECKED_VOLUME_MM3, gauges.volumeMm3()),
                    memory.has(Slot.CHECK_DUE_S)
                            && Math.abs(gauges.volumeMm3() - memory.get(Slot.CHECKED_VOLUME_MM3)) <= littleMm3);
        }

        @Override
        protected Decision arrived(Plan plan, Memory before, Gauges gauges, double heldS) {
            ValueWait wait = before.has(Slot.NO_PORE_GAUGE)
                    ? forFlow(plan, before, gauges, heldS)
                    : ValueWait.forPorePressure(
                            before, gauges, Math.min(EQUALISED_KPA, EQUALISED_SHARE * plan.seatingStressKpa()));
            Memory memory = measured(wait.memory(), gauges);
            if (heldS >= LEAST_HOLD_S && wait.over()) {
                return onward(
                        plan,
                        memory.withAny(Slot.PORE_OFFSET_KPA, memory.has(Slot.SATURATED) ? gauges.excessKpa() : null));
            }
            return heldS > LONGEST_HOLD_S
                    ? Decision.ask(memory, "not_equalised", Rounding.decimals(1).format(gauges.poreKpa()))
                    : Decision.stay(memory);
        }

        private Decision onward(Plan plan, Memory memory) {
            if (afterDraining != null && memory.has(Slot.SATURATED)) {
                return Decision.goTo(afterDraining, memory);
            }
            double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
            double checkAtKpa = plan.backPressureKpa() - (afterDraining == null ? 0 : plan.stepKpa());
            return backKpa < checkAtKpa
                    ? Decision.goTo(
                            BACK_PRESSURE,
                            memory.with(Slot.BACK_PRESSURE_KPA, Math.min(checkAtKpa, backKpa + plan.stepKpa())))
                    : Decision.next(memory);
        }

        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return memory.has(Slot.ARRIVED_S) ? Optional.of(new Shortcut(onward(plan, memory), "5")) : Optional.empty();
        }
    }

    /** One step of cell pressure with the valve closed. */
    private static final class BCheck extends PressureStep {
        private final boolean matched;

        BCheck(boolean matched) {
            super("b_check", Stage.B_CHECK, false, Logging.every(10));
            this.matched = matched;
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return !memory.has(Slot.NO_PORE_GAUGE);
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.seatingStressKpa() + plan.stepKpa();
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            Command command = super.command(plan, memory);
            Map<String, Action> actuators = new HashMap<>(command.actuators());
            actuators.put(
                    Names.CELL_REGULATOR,
                    new Action.Ramp(
                            memory.get(Slot.BACK_PRESSURE_KPA) + stressKpa(plan, memory), plan.stepKpa() / B_RAMP_MIN));
            return new Command(actuators, command.valves(), command.heldValves(), command.limits(), command.logging());
        }

        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            if (memory.has(Slot.CHECKED_S) && gauges.timeS() - memory.get(Slot.CHECKED_S) < 60) {
                return Decision.stay(memory);
            }
            // Against the cell pressure, since the pore pressure follows every hunt of its regulator.
            boolean steady = memory.has(Slot.CHECKED_S)
                    && Math.abs(gauges.poreKpa() - gauges.cellKpa() - memory.get(Slot.CHECKED_PORE_KPA))
                            <= (heldS > NOISY_B_CHECK_S
                                    ? RigTolerance.gaugeKpa(0)
                                    : Math.max(LEAST_STEADY_KPA, STEADY_SHARE * plan.stepKpa()));
            Memory checked = memory.with(Slot.CHECKED_S, gauges.timeS())
                    .with(Slot.CHECKED_PORE_KPA, gauges.poreKpa() - gauges.cellKpa());
            return steady || heldS > LONGEST_B_CHECK_S ? judge(plan, checked, gauges) : Decision.stay(checked);
        }

        private Decision judge(Plan plan, Memory memory, Gauges gauges) {
            double stepKpa = Math.max(1, gauges.cellKpa() - memory.get(Slot.STEP_START_CELL_KPA));
            double b = (gauges.poreKpa() - memory.get(Slot.STEP_START_PORE_KPA)) / stepKpa;
            double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
            Object[] found = {
                Rounding.decimals(3).format(b), Rounding.decimals(0).format(backKpa), Rounding.working(plan.targetB())
            };
            if (b >= plan.targetB()) {
                return saturated(plan, memory).noting("b_reached", found);
            }
            if (memory.has(Slot.NO_BACK_PRESSURE)) {
                return saturated(plan, memory).noting("b_reached", found);
            }
            return backKpa + (matched ? 2 : 1) * plan.stepKpa() <= plan.maxBackPressureKpa()
                    ? Decision.next(memory.with(Slot.BACK_PRESSURE_KPA, backKpa + plan.stepKpa()))
                            .noting("b_low", found)
                    : Decision.ask(memory, "b_not_reached", found);
        }

        private Decision saturated(Plan plan, Memory memory) {
            double matchedKpa = memory.has(Slot.NO_BACK_PRESSURE)
                    ? 0
                    : Math.min(plan.maxBackPressureKpa(), memory.get(Slot.BACK_PRESSURE_KPA) + plan.stepKpa());
            return matched
                    ? Decision.next(memory.with(Slot.SATURATED, 1).with(Slot.BACK_PRESSURE_KPA, matchedKpa))
                    : Decision.goTo(Docking.FIRST, memory);
        }

        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return Optional.of(new Shortcut(saturated(plan, memory), matched ? "5.2" : "5"));
        }
    }

    /** Raises the back pressure by the B check's step before the valve opens again. */
    private static final class Match extends PressureStep {
        Match() {
            super("match_back_pressure", Stage.SATURATION, false, LOGGING);
        }

        @Override
        protected boolean appliesTo(Plan plan, Memory memory) {
            return !memory.has(Slot.NO_PORE_GAUGE);
        }

        @Override
        protected double stressKpa(Plan plan, Memory memory) {
            return plan.seatingStressKpa();
        }

        @Override
        protected Decision arrived(Plan plan, Memory memory, Gauges gauges, double heldS) {
            // With the valve closed no gauge sees a back pressure that has none of its own, so its ramp is waited out.
            boolean blind = memory.has(Slot.NO_BACK_GAUGE) && !memory.has(Slot.NO_BACK_PRESSURE);
            return blind && heldS < LEAST_HOLD_S / 2 + 60 * plan.stepKpa() / Commands.PRESSURE_RATE_KPA_PER_MIN
                    ? Decision.stay(memory)
                    : Decision.goTo(BACK_PRESSURE, memory);
        }
    }
}
