package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Stage;

/** Back pressure in steps at a constant effective stress, until B reaches the plan's target. */
public final class Saturation {
    private static final Logging LOGGING = new Logging(10, 0.05, 300);
    private static final String BACK_PRESSURE = "back_pressure";
    private static final double LEAST_HOLD_S = 120;
    private static final double EQUALISED_KPA = 2;
    private static final double LONGEST_HOLD_S = 24 * 3600;
    /** The pore pressure is steady when a minute changes it by less than this share of the step. */
    private static final double STEADY_SHARE = 0.005;

    private static final double LEAST_STEADY_KPA = 0.1;
    private static final double LONGEST_B_CHECK_S = 3600;

    private Saturation() {}

    /** They must be followed by the step that applies the consolidation stress. */
    public static List<Step> steps() {
        return List.of(new Zero(), new BackPressure(), new BCheck(), new Match());
    }

    private static double cellKpa(Plan plan, Memory memory) {
        return memory.get(Slot.BACK_PRESSURE_KPA) + plan.seatingStressKpa();
    }

    /** Moves nothing, and takes the load and displacement of the mounted specimen as their zeros. */
    private static final class Zero extends Step {
        Zero() {
            super("zero", Stage.SATURATION);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return new Command(Map.of(), Map.of(), Map.of(), List.of(), LOGGING);
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            Memory zeroed = memory.with(Slot.MOUNTED_LOAD_N, gauges.loadN())
                    .with(Slot.MOUNTED_DISPLACEMENT_MM, gauges.displacementMm())
                    .with(Slot.BACK_PRESSURE_KPA, 0);
            if (plan.isPressurised(gauges.cellKpa(), gauges.backKpa())) {
                Rounding one = Rounding.decimals(1);
                return Verdict.ask(
                        zeroed, "still_pressurised", one.format(gauges.cellKpa()), one.format(gauges.backKpa()));
            }
            return Verdict.next(zeroed);
        }
    }

    /** One step of back pressure with the valve open, held until the specimen has taken it up. */
    private static final class BackPressure extends Step {
        BackPressure() {
            super(BACK_PRESSURE, Stage.SATURATION);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return Commands.isotropic(
                    plan, memory, cellKpa(plan, memory), memory.get(Slot.BACK_PRESSURE_KPA), true, LOGGING);
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
            return Arrival.at(cellKpa(plan, memory), backKpa, memory, gauges, (arrived, heldS) -> {
                if (heldS >= LEAST_HOLD_S && Math.abs(gauges.poreKpa() - gauges.backKpa()) <= EQUALISED_KPA) {
                    return onward(plan, arrived);
                }
                return heldS > LONGEST_HOLD_S
                        ? Verdict.ask(
                                arrived, "not_equalised", Rounding.decimals(1).format(gauges.poreKpa()))
                        : Verdict.stay(arrived);
            });
        }

        private static Verdict onward(Plan plan, Memory memory) {
            double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
            return backKpa < plan.backPressureKpa()
                    ? Verdict.goTo(
                            BACK_PRESSURE,
                            memory.with(
                                    Slot.BACK_PRESSURE_KPA, Math.min(plan.backPressureKpa(), backKpa + plan.stepKpa())))
                    : Verdict.next(memory);
        }

        @Override
        Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return memory.has(Slot.ARRIVED_S)
                    ? Optional.of(new Shortcut(onward(plan, memory), null))
                    : Optional.empty();
        }
    }

    /** One step of cell pressure with the valve closed. */
    private static final class BCheck extends Step {
        BCheck() {
            super("b_check", Stage.B_CHECK);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return Commands.isotropic(
                    plan,
                    memory,
                    cellKpa(plan, memory) + plan.stepKpa(),
                    memory.get(Slot.BACK_PRESSURE_KPA),
                    false,
                    Logging.every(10));
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            return Arrival.at(
                    cellKpa(plan, memory) + plan.stepKpa(),
                    memory.get(Slot.BACK_PRESSURE_KPA),
                    memory,
                    gauges,
                    (arrived, heldS) -> {
                        if (arrived.has(Slot.CHECKED_S) && gauges.timeS() - arrived.get(Slot.CHECKED_S) < 60) {
                            return Verdict.stay(arrived);
                        }
                        boolean steady = arrived.has(Slot.CHECKED_S)
                                && Math.abs(gauges.poreKpa() - arrived.get(Slot.CHECKED_PORE_KPA))
                                        <= Math.max(LEAST_STEADY_KPA, STEADY_SHARE * plan.stepKpa());
                        Memory checked = arrived.with(Slot.CHECKED_S, gauges.timeS())
                                .with(Slot.CHECKED_PORE_KPA, gauges.poreKpa());
                        return steady || heldS > LONGEST_B_CHECK_S
                                ? judge(plan, checked, gauges)
                                : Verdict.stay(checked);
                    });
        }

        private static Verdict judge(Plan plan, Memory memory, Gauges gauges) {
            double stepKpa = Math.max(1, gauges.cellKpa() - memory.get(Slot.STEP_START_CELL_KPA));
            double b = (gauges.poreKpa() - memory.get(Slot.STEP_START_PORE_KPA)) / stepKpa;
            double backKpa = memory.get(Slot.BACK_PRESSURE_KPA);
            Object[] found = {
                Rounding.decimals(3).format(b), Rounding.working(backKpa), Rounding.working(plan.targetB())
            };
            if (b >= plan.targetB()) {
                return Verdict.goTo(IsotropicConsolidation.LOADING, memory).noting("b_reached", found);
            }
            return backKpa + plan.stepKpa() <= plan.maxBackPressureKpa()
                    ? Verdict.next(memory.with(Slot.BACK_PRESSURE_KPA, backKpa + plan.stepKpa()))
                            .noting("b_low", found)
                    : Verdict.ask(memory, "b_not_reached", found);
        }

        @Override
        Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return Optional.of(new Shortcut(Verdict.goTo(IsotropicConsolidation.LOADING, memory), null));
        }
    }

    /** Raises the back pressure by the B check's step before the valve opens again. */
    private static final class Match extends Step {
        Match() {
            super("match_back_pressure", Stage.SATURATION);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return Commands.isotropic(
                    plan, memory, cellKpa(plan, memory), memory.get(Slot.BACK_PRESSURE_KPA), false, LOGGING);
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            return Arrival.at(
                    cellKpa(plan, memory),
                    memory.get(Slot.BACK_PRESSURE_KPA),
                    memory,
                    gauges,
                    (arrived, heldS) -> Verdict.goTo(BACK_PRESSURE, arrived));
        }
    }
}
