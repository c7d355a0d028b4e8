package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** Holds a plan against what a rig says that it can do. */
public final class RigCheck {
    private final Plan plan;
    private final Capabilities rig;
    private final SoilType soil;

    public RigCheck(Plan plan, Capabilities rig) {
        this.plan = plan;
        this.rig = rig;
        this.soil = SoilType.among(plan.options()).orElse(SoilType.SILT);
    }

    /**
     * Why the rig cannot run the plan; empty if it can.
     *
     * @param values its channels with the specimen mounted, or none while that is still to come
     */
    public List<String> shortcomings(Map<String, Double> values) {
        List<String> lacks = new ArrayList<>();
        plan.channels().stream()
                .filter(name -> !rig.channels().contains(name) && !isOptional(name))
                .forEach(name -> lacks.add("no channel " + name));
        lacks.addAll(apparatusShortcomings(values));
        pressuresKpa().forEach((name, neededKpa) -> {
            double greatest = rig.regulators().getOrDefault(name, neededKpa);
            if (greatest < neededKpa) {
                lacks.add(name + " reaches " + Rounding.working(greatest) + " kPa, and the plan may need "
                        + Rounding.working(neededKpa));
            }
        });
        if (plan.atRest() || plan.hollow()) {
            byHand().stream()
                    .filter(Set.of(Names.CELL_REGULATOR, Names.AXIAL_MOTOR)::contains)
                    .forEach(part ->
                            lacks.add("no control of " + part + ", which a person cannot steer in " + plan.method()));
            if (!rig.features().contains(Capabilities.STRESS_CONTROL)) {
                lacks.add("its agent is too old to control a stress; update it");
            }
        }
        double strain = plan.hollow() ? 0 : Compression.LIMIT_STRAIN_PCT / 100;
        room(Names.AXIAL_DISPLACEMENT_MM, values, (strain + settlement()) * plan.heightMm(), "mm of stroke")
                .ifPresent(lacks::add);
        double perPct = travelPerPct();
        if (plan.hollow()) {
            room(Names.ROTATION_RAD, values, Torsion.LIMIT_STRAIN_PCT * perPct, "rad of rotation")
                    .ifPresent(lacks::add);
        }
        // A drained rate is only an upper bound, and a slower motor keeps it.
        double speed = plan.drained() ? 0 : plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN) * perPct;
        String motor = shearMotor();
        if (rig.motors().getOrDefault(motor, speed) < speed) {
            lacks.add(motor + " is too slow for the plan, which needs "
                    + Rounding.figures(3).format(speed) + (plan.hollow() ? " rad/min" : " mm/min"));
        }
        return lacks;
    }

    /** JGS 0522 and 0524 measure no pore pressure, and the back pressure can be read on the pore pressure gauge. */
    private boolean isOptional(String channel) {
        return channel.equals(Names.BACK_PRESSURE_KPA)
                || (channel.equals(Names.PORE_PRESSURE_KPA)
                        && Set.of(Plan.CD, "JGS0522").contains(plan.method()));
    }

    /** Whether the volume gauge counts the water that enters the cell, as for the unsaturated coarse soil of JGS 0524. */
    boolean measuresByCell() {
        return rig.setup().cellExpansionMm3PerKpa() != null && !plan.has(Option.INNER_CELL);
    }

    boolean hasBackGauge() {
        return plan.unsaturated() || (!measuresByCell() && rig.channels().contains(Names.BACK_PRESSURE_KPA));
    }

    boolean usesBackPressure() {
        return hasBackGauge() || plan.backPressureKpa() > 0;
    }

    private List<String> apparatusShortcomings(Map<String, Double> values) {
        List<String> lacks = new ArrayList<>();
        RigSetup setup = rig.setup();
        if (measuresByCell() && !plan.method().equals(Plan.CD)) {
            lacks.add("its volume gauge is on the cell, which only JGS 0524 corrects for");
        } else if (plan.backPressureKpa() > 0
                && !hasBackGauge()
                && (measuresByCell() || !rig.channels().contains(Names.PORE_PRESSURE_KPA))) {
            lacks.add("it takes no back pressure, so plan the test with a back pressure of 0");
        }
        if (setup.piston() == RigSetup.Piston.FREE && plan.hollow()) {
            lacks.add("its piston is not fixed to the cap, and cannot twist it");
        }
        Double atMm = values.get(Names.AXIAL_DISPLACEMENT_MM);
        if (setup.piston() == RigSetup.Piston.FREE && atMm != null) {
            double neededMm = Docking.clearanceMm(plan, requireNonNullElse(setup.backlashMm(), 0.0));
            if (rig.limits().stream()
                    .anyMatch(limit -> limit.of().equals(Combination.of(Names.AXIAL_DISPLACEMENT_MM))
                            && limit.excess(atMm - neededMm) > 0)) {
                lacks.add("its piston needs " + Rounding.decimals(1).format(neededMm)
                        + " mm of travel above where it stands");
            }
        }
        if (!setup.equals(RigSetup.USUAL)
                && !rig.features().containsAll(List.of(Capabilities.APPARATUS, Capabilities.STRESS_CONTROL))) {
            lacks.add("its agent is too old for this apparatus; update it");
        }
        return lacks;
    }

    private String shearMotor() {
        return plan.hollow() ? Names.TORSION_MOTOR : Names.AXIAL_MOTOR;
    }

    /** In mm, or in torsion rad. */
    private double travelPerPct() {
        return plan.heightMm() / 100 / (plan.hollow() ? (plan.diameterMm() + plan.innerDiameterMm()) / 4 : 1);
    }

    /** Unbounded where a person works the motor. */
    double fastestPctPerMin() {
        return rig.motors().getOrDefault(shearMotor(), Double.POSITIVE_INFINITY) / travelPerPct();
    }

    /** Where the strength that is usual for the soil would pass the rig's limits. It is an estimate, so a person may overrule it. */
    public List<String> doubts() {
        double effectiveKpa = plan.consolidationStressKpa() / plan.setting(Setting.STRESS_RATIO, 1)
                + plan.setting(Setting.SUCTION_KPA, 0) / 2;
        if (soil == SoilType.SAND
                && !plan.drained()) { // A dilating sand turns its back pressure into effective stress.
            effectiveKpa += plan.backPressureKpa();
        }
        double sine = Math.sin(Math.toRadians(
                switch (soil) {
                    case CLAY -> 30;
                    case SILT -> 35;
                    case SAND -> 40;
                }));
        Optional<String> doubt = plan.hollow()
                ? room(
                        Names.TORQUE_NM,
                        Map.of(Names.TORQUE_NM, 0.0),
                        sine * effectiveKpa * plan.torquePerKpa(),
                        "N·m of torque")
                : room(
                        Names.AXIAL_LOAD_N,
                        Map.of(Names.AXIAL_LOAD_N, 0.0),
                        2 * sine / (1 - sine) * effectiveKpa * plan.areaMm2() / 1000,
                        "N of axial load");
        return doubt.stream().toList();
    }

    /** The parts that the plan needs and the agent cannot reach, which the operator will be asked to work. */
    public List<String> byHand() {
        List<String> parts = new ArrayList<>(pressuresKpa().keySet());
        parts.addAll(plan.hollow() ? List.of(Names.AXIAL_MOTOR, Names.TORSION_MOTOR) : List.of(Names.AXIAL_MOTOR));
        parts.add(Names.DRAINAGE_VALVE);
        parts.removeIf(part -> rig.regulators().containsKey(part)
                || rig.motors().containsKey(part)
                || rig.valves().contains(part));
        return parts;
    }

    private Map<String, Double> pressuresKpa() {
        Map<String, Double> needed = new TreeMap<>();
        double backKpa = usesBackPressure() ? plan.maxBackPressureKpa() : 0;
        if (plan.unsaturated()) {
            boolean vacuum = plan.has(Option.SUCTION_METHOD);
            backKpa = (vacuum ? 0 : plan.setting(Setting.SUCTION_KPA)) + plan.setting(Setting.AIR_SHIFT_KPA, 0);
            needed.put(Names.AIR_REGULATOR, backKpa);
            if (vacuum) {
                needed.put(Names.VACUUM_REGULATOR, plan.setting(Setting.SUCTION_KPA));
            }
        } else if (usesBackPressure()) {
            needed.put(Names.BACK_REGULATOR, backKpa);
        }
        needed.put(Names.CELL_REGULATOR, backKpa + plan.consolidationStressKpa());
        if (plan.hollow() && rig.regulators().containsKey(Names.INNER_REGULATOR)) {
            needed.put(Names.INNER_REGULATOR, backKpa + plan.consolidationStressKpa());
        }
        return needed;
    }

    /** The axial strain to allow for in consolidation. */
    private double settlement() {
        double volumetric =
                switch (soil) {
                    case CLAY -> 0.15;
                    case SILT -> 0.06;
                    case SAND -> 0.03;
                };
        return plan.atRest() || plan.anisotropic() ? volumetric : volumetric / 3;
    }

    /** A complaint if a channel's limit leaves less room than is needed, from its value or else from its lower limit. */
    private Optional<String> room(String channel, Map<String, Double> values, double needed, String what) {
        for (Limit limit : rig.limits()) {
            Double from = values.containsKey(channel) ? values.get(channel) : limit.min();
            if (limit.of().equals(Combination.of(channel))
                    && limit.max() != null
                    && from != null
                    && limit.max() - from < needed) {
                Rounding three = Rounding.figures(3);
                return Optional.of("it has " + three.format(limit.max() - from) + " " + what
                        + ", and the plan may need " + three.format(needed));
            }
        }
        return Optional.empty();
    }
}
