package org.sanjiku.standards.jgs0525;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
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
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Stage;

/**
 * JGS 0525 5.2 and 5.3. The specimen feels only its stresses and strains, not which actuator gives which. So in all four loading
 * methods the motor keeps the lateral strain at zero, and the cell regulator gives the prescribed stress. Paired that way,
 * neither loop's gain depends on the soil.
 */
final class K0Steps {
    private static final String LOADING = "k0_loading";

    /** In mm/min for each mm by which the piston lags the drained water. */
    private static final double GAIN = 25;

    /** A stage drains fastest at its very start. Later, so high a gain would only pass the gauges' noise on to the specimen. */
    private static final double FAST_GAIN = 150;

    private static final double LAG_S = 15;

    private static final Memory.Key TRACK_LAG_S = new Memory.Key("k0_track_lag_s", Memory.Lifetime.STEP);
    /**
     * Once the motor has to turn round, its backlash delays the load's answer to the cell pressure, and the two would swing. So as
     * drainage slows, the lag grows with the time, by this share of it.
     */
    private static final double LAG_SHARE = 0.5;

    private static final double LONGEST_LAG_S = 120;

    private static final double FAST_LAG_S = 2;
    private static final double FAST_MIN = 0.5;

    private static final Logging FAST_LOGGING = new Logging(0.2, 0.1, 5);

    /** Twice what the standard allows: control has been lost. */
    private static final double LOST_LATERAL_STRAIN = 0.001;

    /** Of that. The motor may leave half of it rather than turn round. */
    private static final double TOLERANCE_SHARE = 0.3;
    /** A turn reverses the piston's friction, which the cell pressure would then answer as if it were a stress. */
    private static final double WITH_FRICTION_SHARE = 0.6;
    /** A lower ratio of the stresses is failure, not rest. */
    private static final double LEAST_RATIO = 0.2;

    /** A stage gives way to the next when this share of its pore pressure is left. */
    private static final double STAGE_EXCESS_SHARE = 0.05;

    /** The report takes anything under 10 minutes for the way from one stage to the next. */
    private static final double LEAST_STAGE_MIN = 12;

    private static final double BEFORE_OPENING_S = 15;
    private static final double PATIENCE_S = 1800;
    private static final double LONGEST_STAGE_MIN = 48 * 60;

    private K0Steps() {}

    static List<Step> steps() {
        return Stream.concat(Saturation.throughOrigin().stream(), Stream.of(new Load(), new Drain(), new Settle()))
                .toList();
    }

    static boolean staged(Plan plan) {
        return plan.has(Option.K0_METHOD_3) || plan.has(Option.K0_METHOD_4);
    }

    private static double rateKpaPerMin(Plan plan) {
        return plan.setting(Setting.LOADING_RATE_KPA_PER_MIN, Commands.PRESSURE_RATE_KPA_PER_MIN);
    }

    private static double targetKpa(Plan plan, Memory memory) {
        return memory.get(Slot.BACK_PRESSURE_KPA) + plan.stressAfterKpa(memory.get(Slot.LOAD_STEP));
    }

    private static boolean drainingFast(Plan plan, Memory memory) {
        return staged(plan) && !memory.has(Slot.RUSH_OVER);
    }

    /** Lowers the gain once the fast drainage is over, and then lengthens the lag. */
    private static Decision withSlowerControl(Plan plan, Decision decision, Gauges gauges) {
        Memory memory = decision.memory();
        if (decision.kind() != Decision.Kind.STAY) {
            return decision;
        }
        double minutes = gauges.minutesInStep(memory);
        if (drainingFast(plan, memory)) {
            return minutes >= FAST_MIN ? Decision.renew(memory.with(Slot.RUSH_OVER, 1)) : decision;
        }
        double longerS = 2 * memory.get(TRACK_LAG_S, LAG_S);
        boolean drained = Math.abs(gauges.excessKpa()) <= RigTolerance.betweenGaugesKpa(0);
        return plan.axialLeads() && drained && longerS <= Math.min(LONGEST_LAG_S, LAG_SHARE * 60 * minutes)
                ? Decision.renew(memory.with(TRACK_LAG_S, longerS))
                : decision;
    }

    private static Command draining(Plan plan, Memory memory) {
        return atRest(plan, memory, true, drainingFast(plan, memory) ? FAST_LOGGING : Commands.LOG_TIME);
    }

    private static Command atRest(Plan plan, Memory memory, boolean draining, Logging logging) {
        boolean drainingFast = draining && drainingFast(plan, memory);
        double areaMm2 = memory.get(Slot.ORIGIN_AREA_MM2);
        double kpaPerN = 1000 / areaMm2;
        double zeroKpa = kpaPerN * memory.get(Slot.ORIGIN_LOAD_N);
        Bulge bulging = Bulge.of(plan, memory);
        Combination bulge = bulging.sum();
        double restMm = bulging.restMm();
        Combination cell = Combination.of(Names.CELL_PRESSURE_KPA);
        double lostMm = 2 * plan.heightMm() * LOST_LATERAL_STRAIN;
        Map<String, Action> actuators = Commands.actuators(
                plan,
                memory,
                0,
                memory.get(Slot.BACK_PRESSURE_KPA),
                new Action.Servo(
                        bulge,
                        restMm,
                        Piston.FASTEST_MM_PER_MIN,
                        drainingFast ? FAST_GAIN : GAIN,
                        null,
                        null,
                        (memory.has(Slot.FRICTION_N) ? WITH_FRICTION_SHARE : TOLERANCE_SHARE) * lostMm));
        actuators.put(
                Names.CELL_REGULATOR,
                plan.axialLeads()
                        ? new Action.Track(
                                MountedRig.plus(cell, kpaPerN, MountedRig.load(memory)),
                                targetKpa(plan, memory) + zeroKpa,
                                rateKpaPerMin(plan),
                                drainingFast ? FAST_LAG_S : memory.get(TRACK_LAG_S, LAG_S))
                        : new Action.Ramp(targetKpa(plan, memory), rateKpaPerMin(plan)));
        double odds = LEAST_RATIO / (1 - LEAST_RATIO);
        // With no gauge of its own, the back pressure is taken to be as it was set.
        boolean gauged = !memory.has(Slot.NO_BACK_GAUGE);
        Combination strength = MountedRig.plus(
                MountedRig.plus(cell, gauged ? -1 : 0, Combination.of(Names.BACK_PRESSURE_KPA)),
                -odds * kpaPerN,
                MountedRig.load(memory));
        double leastKpa = (gauged ? 0 : memory.get(Slot.BACK_PRESSURE_KPA)) - odds * zeroKpa;
        return Commands.of(
                plan,
                memory,
                actuators,
                draining,
                List.of(
                        new Limit("a lateral strain of 0.1 %", bulge, restMm - lostMm, restMm + lostMm),
                        new Limit("a ratio of lateral to axial stress of 0.2", strength, leastKpa, null)),
                logging);
    }

    /** −2·H0·εr in mm, by one of the three ways of 5.3 b). With the valve closed it grows as fast as the piston travels. */
    private record Bulge(Combination sum, double restMm) {
        static Bulge of(Plan plan, Memory memory) {
            double areaMm2 = memory.get(Slot.ORIGIN_AREA_MM2);
            double originMm = memory.get(Slot.ORIGIN_DISPLACEMENT_MM);
            Combination travel = MountedRig.displacement(memory);
            if (memory.has(Slot.LATERAL_GAUGE)) {
                double slope =
                        -2 * ConsolidationOrigin.heightMm(plan, memory, originMm) / Math.sqrt(4 * areaMm2 / Math.PI);
                return new Bulge(
                        MountedRig.times(slope, Combination.of(Names.LATERAL_DISPLACEMENT_MM)),
                        slope * memory.get(Slot.ORIGIN_LATERAL_MM));
            }
            if (memory.has(Slot.DUAL_CELL_WATER_MM2)) {
                double perTravel = 1 - memory.get(Slot.PISTON_AREA_MM2) / areaMm2;
                double perRise = memory.get(Slot.DUAL_CELL_WATER_MM2) / areaMm2;
                return new Bulge(
                        MountedRig.plus(
                                MountedRig.times(perTravel, travel), perRise, Combination.of(Names.INNER_CELL_RISE_MM)),
                        perTravel * originMm + perRise * memory.get(Slot.ORIGIN_LATERAL_MM));
            }
            return new Bulge(
                    MountedRig.plus(travel, -1 / areaMm2, Combination.of(Names.VOLUME_CHANGE_MM3)),
                    originMm - memory.get(Slot.ORIGIN_VOLUME_MM3) / areaMm2);
        }
    }

    private static double leadingKpa(Plan plan, Memory memory, Gauges gauges) {
        return gauges.cellKpa()
                + (plan.axialLeads()
                        ? 1000 * (gauges.loadN() - memory.get(Slot.ORIGIN_LOAD_N)) / memory.get(Slot.ORIGIN_AREA_MM2)
                        : 0);
    }

    /** Gradually with the valve open, or one stage with it closed. */
    private static final class Load extends Step {
        Load() {
            super(LOADING, Stage.CONSOLIDATION);
        }

        private static double rampS(Plan plan) {
            return 60 * (plan.stressAfterKpa(1) - plan.seatingStressKpa()) / rateKpaPerMin(plan);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return atRest(
                    plan,
                    memory,
                    !staged(plan),
                    staged(plan)
                            ? Logging.every(5)
                            : new Logging(5, 0.1, Math.max(5, Math.min(600, rampS(plan) / 250))));
        }

        @Override
        protected Decision read(Plan plan, Memory before, Gauges gauges) {
            double targetKpa = targetKpa(plan, before);
            double stressKpa = leadingKpa(plan, before, gauges);
            ValueWait ramp = ValueWait.forRamp(
                    before,
                    gauges,
                    before.has(Slot.ARRIVED_S) || PressureArrival.near(stressKpa, targetKpa),
                    PressureArrival.allowed(plan, stressKpa, targetKpa),
                    RigTolerance.pressureKpa(plan, targetKpa) / rateKpaPerMin(plan));
            Memory memory = PrimaryConsolidation.nearing(
                    ramp.memory(),
                    gauges,
                    PrimaryConsolidation.isNear(stressKpa - gauges.backKpa(), plan.consolidationStressKpa()));
            if (ramp.over()) {
                double arrivedS = memory.get(Slot.ARRIVED_S, gauges.timeS());
                double waitS =
                        staged(plan) ? BEFORE_OPENING_S : 60 * PressureArrival.nearKpa(targetKpa) / rateKpaPerMin(plan);
                if (gauges.timeS() - arrivedS < waitS) {
                    return Decision.stay(memory.with(Slot.ARRIVED_S, arrivedS));
                }
                return memory.get(Slot.LOAD_STEP) < plan.steps()
                        ? Decision.next(memory)
                        : Decision.goTo(PrimaryConsolidation.NAME, memory);
            }
            return gauges.timeS() - memory.get(Slot.COMMAND_START_S) > rampS(plan) + PATIENCE_S
                    ? Decision.ask(
                            memory,
                            "stress_not_reached",
                            Rounding.decimals(1).format(stressKpa),
                            Rounding.decimals(1).format(targetKpa))
                    : Decision.stay(memory);
        }
    }

    private static final class Drain extends Step {
        Drain() {
            super("k0_draining", Stage.CONSOLIDATION);
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return draining(plan, memory);
        }

        @Override
        protected Decision read(Plan plan, Memory before, Gauges gauges) {
            double minutes = gauges.minutesInStep(before);
            double leftKpa = Math.max(1, STAGE_EXCESS_SHARE * (plan.stressAfterKpa(1) - plan.seatingStressKpa()));
            ValueWait drainage = ValueWait.forPorePressure(before, gauges, leftKpa);
            Memory memory = drainage.memory();
            if (minutes > LEAST_STAGE_MIN && drainage.over()) {
                return onward(memory);
            }
            return gauges.timeS() - memory.get(Slot.COMMAND_START_S) > 60 * LONGEST_STAGE_MIN
                    ? Decision.ask(memory, "not_draining", Rounding.decimals(1).format(gauges.excessKpa()))
                    : withSlowerControl(plan, Decision.stay(memory), gauges);
        }

        private static Decision onward(Memory memory) {
            return Decision.goTo(LOADING, memory.plus(Slot.LOAD_STEP, 1));
        }

        @Override
        protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
            return Optional.of(new Shortcut(onward(memory), "5.3 b)"));
        }
    }

    private static final class Settle extends PrimaryConsolidation {
        Settle() {
            super("5.3 c)");
        }

        @Override
        protected Command command(Plan plan, Memory memory) {
            return draining(plan, memory);
        }

        /** It steers by its readings. */
        @Override
        protected boolean logsAsChosen() {
            return false;
        }

        /** Shear keeps the cell pressure that consolidation has come to. */
        @Override
        protected Decision read(Plan plan, Memory memory, Gauges gauges) {
            Memory measured = plan.axialLeads()
                    ? memory.with(Slot.LATERAL_KPA, gauges.cellKpa() - memory.get(Slot.BACK_PRESSURE_KPA))
                    : memory;
            return withSlowerControl(plan, super.read(plan, measured, gauges), gauges);
        }

        @Override
        protected double unwantedDeviatorKpa(Plan plan, Memory memory, Gauges gauges) {
            return plan.axialLeads() ? leadingKpa(plan, memory, gauges) - targetKpa(plan, memory) : 0;
        }
    }
}
