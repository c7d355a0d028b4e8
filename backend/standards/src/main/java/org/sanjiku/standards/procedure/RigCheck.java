package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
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
import org.sanjiku.standards.calc.Sentence;

/** Holds a plan against what a rig says that it can do. */
public final class RigCheck {
    private static final Rounding THREE = Rounding.figures(3);

    private final Plan plan;
    private final Capabilities rig;
    private final RigNeeds needs;
    private final RigNeeds.Drive drive;

    public RigCheck(Plan plan, Capabilities rig) {
        this.plan = plan;
        this.rig = rig;
        needs = plan.needs();
        drive = needs.drive();
    }

    /** {@link #lacks}, in English. */
    public List<String> shortcomings(Map<String, Double> values) {
        return lacks(values).stream().map(Sentence::english).toList();
    }

    /** {@link #warnings}, in English. */
    public List<String> doubts() {
        return warnings().stream().map(Sentence::english).toList();
    }

    /**
     * Why the rig cannot run the plan; empty if it can.
     *
     * @param values its channels with the specimen mounted, or none while that is still to come
     */
    public List<Sentence> lacks(Map<String, Double> values) {
        List<Sentence> lacks = new ArrayList<>();
        plan.channels().stream()
                .filter(name -> !rig.channels().contains(name)
                        && !needs.optionalChannels().contains(name))
                .forEach(name -> lacks.add(Sentence.of("plan.no_channel", name)));
        lacks.addAll(apparatusLacks(values));
        pressuresKpa().forEach((name, neededKpa) -> {
            double greatest = rig.regulators().getOrDefault(name, neededKpa);
            if (greatest < neededKpa) {
                lacks.add(Sentence.of(
                        "plan.weak_regulator", name, Rounding.working(greatest), Rounding.working(neededKpa)));
            }
        });
        if (needs(RigNeeds.Feature.STRESS_CONTROL)) {
            byHand().stream()
                    .filter(Set.of(Names.CELL_REGULATOR, Names.AXIAL_MOTOR)::contains)
                    .forEach(part -> lacks.add(Sentence.of("plan.no_control", part, plan.method())));
            if (!rig.features().contains(Capabilities.STRESS_CONTROL)) {
                lacks.add(Sentence.of("plan.too_old_for_stress"));
            }
        }
        double strain = drive.isAxial() ? drive.limitStrainPct() / 100 : 0;
        room(Names.AXIAL_DISPLACEMENT_MM, values, (strain + needs.settlement()) * plan.heightMm())
                .ifPresent(lacks::add);
        if (!drive.isAxial()) {
            room(drive.travelChannel(), values, drive.limitStrainPct() * drive.travelPerPct())
                    .ifPresent(lacks::add);
        }
        // A drained rate is only an upper bound, and a slower motor keeps it.
        double speed = plan.drained() ? 0 : plan.setting(Setting.STRAIN_RATE_PCT_PER_MIN) * drive.travelPerPct();
        if (rig.motors().getOrDefault(drive.motor(), speed) < speed) {
            lacks.add(Sentence.of(
                    "plan.slow_motor",
                    drive.motor(),
                    THREE.format(speed) + (drive.isAxial() ? " mm/min" : " rad/min")));
        }
        return lacks;
    }

    private boolean needs(RigNeeds.Feature feature) {
        return needs.features().contains(feature);
    }

    /** Whether the plan's volume gauge counts the water that enters the cell. */
    boolean measuresByCell() {
        return rig.setup().cellExpansionMm3PerKpa() != null && plan.channels().contains(Names.VOLUME_CHANGE_MM3);
    }

    /** Whether a gauge reads what the cell pressure acts against. */
    boolean hasBackGauge() {
        return switch (plan.facts().poreFluid()) {
            case WATER -> !measuresByCell() && rig.channels().contains(Names.BACK_PRESSURE_KPA);
            case AIR -> true;
            case SEALED -> false;
        };
    }

    boolean usesBackPressure() {
        return hasBackGauge() || plan.backPressureKpa() > 0;
    }

    boolean usesInnerRegulator() {
        return needs(RigNeeds.Feature.INNER_PRESSURE) && rig.regulators().containsKey(Names.INNER_REGULATOR);
    }

    private List<Sentence> apparatusLacks(Map<String, Double> values) {
        List<Sentence> lacks = new ArrayList<>();
        RigSetup setup = rig.setup();
        if (measuresByCell() && !needs(RigNeeds.Feature.VOLUME_BY_CELL)) {
            lacks.add(Sentence.of("plan.volume_by_cell"));
        } else if (plan.backPressureKpa() > 0
                && !hasBackGauge()
                && (measuresByCell() || !rig.channels().contains(Names.PORE_PRESSURE_KPA))) {
            lacks.add(Sentence.of("plan.no_back_pressure"));
        }
        if (setup.piston() == RigSetup.Piston.FREE && needs(RigNeeds.Feature.FIXED_PISTON)) {
            lacks.add(Sentence.of("plan.free_piston"));
        }
        Double atMm = values.get(Names.AXIAL_DISPLACEMENT_MM);
        if (setup.piston() == RigSetup.Piston.FREE && atMm != null) {
            double neededMm = Docking.clearanceMm(plan, requireNonNullElse(setup.backlashMm(), 0.0));
            if (rig.limits().stream()
                    .anyMatch(limit -> limit.of().equals(Combination.of(Names.AXIAL_DISPLACEMENT_MM))
                            && limit.excess(atMm - neededMm) > 0)) {
                lacks.add(Sentence.of("plan.no_clearance", Rounding.decimals(1).format(neededMm)));
            }
        }
        if (!setup.equals(RigSetup.USUAL)
                && !rig.features().containsAll(List.of(Capabilities.APPARATUS, Capabilities.STRESS_CONTROL))) {
            lacks.add(Sentence.of("plan.too_old_for_apparatus"));
        }
        return lacks;
    }

    /** Unbounded where a person works the motor. */
    double fastestPctPerMin() {
        return rig.motors().getOrDefault(drive.motor(), Double.POSITIVE_INFINITY) / drive.travelPerPct();
    }

    /** Where the strength that is usual for the soil would pass the rig's limits. It is an estimate, so a person may overrule it. */
    public List<Sentence> warnings() {
        return room(
                        drive.loadChannel(),
                        Map.of(drive.loadChannel(), 0.0),
                        needs.usualStrengthKpa() * drive.loadPerKpa())
                .stream()
                .toList();
    }

    /** The parts that the plan needs and the agent cannot reach, which the operator will be asked to work. */
    public List<String> byHand() {
        Set<String> parts = new LinkedHashSet<>(pressuresKpa().keySet());
        parts.addAll(List.of(Names.AXIAL_MOTOR, drive.motor()));
        if (plan.hasCell()) {
            parts.add(Names.DRAINAGE_VALVE);
        }
        parts.removeIf(part -> rig.regulators().containsKey(part)
                || rig.motors().containsKey(part)
                || rig.valves().contains(part));
        return new ArrayList<>(parts);
    }

    /** The most that each regulator must give. */
    private Map<String, Double> pressuresKpa() {
        Map<String, Double> needed = new TreeMap<>(needs.otherPressuresKpa());
        double poreKpa = usesBackPressure() ? needs.porePressureKpa() : 0;
        if (usesBackPressure()) {
            needed.put(plan.unsaturated() ? Names.AIR_REGULATOR : Names.BACK_REGULATOR, poreKpa);
        }
        if (plan.hasCell()) {
            needed.put(Names.CELL_REGULATOR, poreKpa + plan.consolidationStressKpa());
        }
        if (usesInnerRegulator()) {
            needed.put(Names.INNER_REGULATOR, poreKpa + plan.consolidationStressKpa());
        }
        return needed;
    }

    /** Says so if a channel's limit leaves less room than is needed, from its value or else from its lower limit. */
    private Optional<Sentence> room(String channel, Map<String, Double> values, double needed) {
        for (Limit limit : rig.limits()) {
            Double from = values.containsKey(channel) ? values.get(channel) : limit.min();
            if (limit.of().equals(Combination.of(channel))
                    && limit.max() != null
                    && from != null
                    && limit.max() - from < needed) {
                return Optional.of(
                        Sentence.of("plan.room." + channel, THREE.format(limit.max() - from), THREE.format(needed)));
            }
        }
        return Optional.empty();
    }
}
