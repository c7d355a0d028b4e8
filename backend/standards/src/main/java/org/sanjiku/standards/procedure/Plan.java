package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.reduction.Option;

/**
 * What the manager asks of one specimen's test. {@link Planner} makes one. A value that its method does not have is 0.
 *
 * @param consolidationStressKpa axial for K0 loading methods 1 and 3, net for an unsaturated soil, and otherwise lateral.
 *     Where there is no consolidation it is the cell pressure
 * @param backPressureKpa the back pressure at which B is first checked
 * @param maxBackPressureKpa the most that saturation may go on to
 * @param failureStrainPct the estimate of the strain at failure, for a drained rate; a low one is safe
 * @param settings the others, by {@link Setting#key()}. In drained shear the strain rate is the most that is allowed
 * @param details words for the report, by {@link Detail#key()}
 */
public record Plan(
        double diameterMm,
        double heightMm,
        double consolidationStressKpa,
        double backPressureKpa,
        double maxBackPressureKpa,
        double targetB,
        double failureStrainPct,
        String method,
        Set<Option> options,
        Map<String, Double> settings,
        Map<String, String> details) {
    /** The method of a stored plan or a request that names none. */
    public static final String DEFAULT_METHOD = "JGS0524";

    private static final double SEATING_STRESS_KPA = 20;
    private static final double LARGEST_STEP_KPA = 50;

    /** A stored plan may have only the first seven; it is then one of JGS 0524. */
    public Plan {
        method = requireNonNullElse(method, DEFAULT_METHOD);
        options = Collections.unmodifiableSet(new TreeSet<>(requireNonNullElse(options, Set.of(Option.DRAINED))));
        settings = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(settings, Map.of())));
        details = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(details, Map.of())));
    }

    /** A plan of JGS 0524. */
    public Plan(
            double diameterMm,
            double heightMm,
            double consolidationStressKpa,
            double backPressureKpa,
            double maxBackPressureKpa,
            double targetB,
            double failureStrainPct) {
        this(
                diameterMm,
                heightMm,
                consolidationStressKpa,
                backPressureKpa,
                maxBackPressureKpa,
                targetB,
                failureStrainPct,
                DEFAULT_METHOD,
                Set.of(Option.DRAINED),
                Map.of(),
                Map.of());
    }

    public double setting(Setting setting, double otherwise) {
        return switch (setting) {
            case BACK_PRESSURE_KPA -> backPressureKpa;
            case MAX_BACK_PRESSURE_KPA -> maxBackPressureKpa;
            case TARGET_B -> targetB;
            case FAILURE_STRAIN_PCT -> failureStrainPct;
            default -> settings.getOrDefault(setting.key(), otherwise);
        };
    }

    public double setting(Setting setting) {
        return requireNonNull(settings.get(setting.key()), setting::key);
    }

    Plan with(Setting setting, double value) {
        Map<String, Double> changed = new TreeMap<>(settings);
        changed.put(setting.key(), value);
        return new Plan(
                diameterMm,
                heightMm,
                consolidationStressKpa,
                backPressureKpa,
                maxBackPressureKpa,
                targetB,
                failureStrainPct,
                method,
                options,
                changed,
                details);
    }

    public boolean has(Option option) {
        return options.contains(option);
    }

    public boolean drained() {
        return has(Option.DRAINED);
    }

    /** What its method says of planning and running it. */
    public RunnableMethod rules() {
        return MethodRegistry.withCode(method);
    }

    MethodFacts facts() {
        return rules().facts();
    }

    RigNeeds needs() {
        return rules().needs(this);
    }

    /** Whether the cell pressure acts against pore air. */
    public boolean unsaturated() {
        return facts().poreFluid() == MethodFacts.PoreFluid.AIR;
    }

    /** Whether the specimen is a hollow cylinder. */
    public boolean hollow() {
        return rules().settings().contains(Setting.INNER_DIAMETER_MM);
    }

    /** Whether the specimen stands in a pressure cell. */
    public boolean hasCell() {
        return rules().channels(this).contains(Names.CELL_PRESSURE_KPA);
    }

    public boolean anisotropic() {
        return setting(Setting.STRESS_RATIO, 1) < 1;
    }

    /** Whether the consolidation stress is the axial one. */
    public boolean axialLeads() {
        return has(Option.K0_METHOD_1) || has(Option.K0_METHOD_3);
    }

    public int steps() {
        return (int) setting(Setting.LOAD_STEPS, 1);
    }

    /** The stress after some of its equal steps from the seating stress. */
    public double stressAfterKpa(double steps) {
        return seatingStressKpa() + (consolidationStressKpa - seatingStressKpa()) * steps / steps();
    }

    /** The effective stress that is kept during saturation. */
    public double seatingStressKpa() {
        return rules().seatingStressKpa(this);
    }

    /** The usual one under a lateral stress that is still to come. */
    public static double seatingStressKpa(double lateralKpa) {
        return Math.min(SEATING_STRESS_KPA, lateralKpa / 2);
    }

    /** A step of pressure so small that even with B = 0 the specimen is not loaded past its consolidation stress. */
    double stepKpa() {
        return Math.min(LARGEST_STEP_KPA, rules().leastLateralKpa(this) - seatingStressKpa());
    }

    /** Whether a rig with these pressures would load the specimen as soon as it is mounted, beyond a light confinement. */
    public boolean isPressurised(double cellKpa, double backKpa) {
        double ventedKpa = RigTolerance.pressureKpa(this, 0);
        return cellKpa > Math.max(ventedKpa, 2 * seatingStressKpa())
                || backKpa > Math.max(ventedKpa, seatingStressKpa());
    }

    public double innerDiameterMm() {
        return setting(Setting.INNER_DIAMETER_MM, 0);
    }

    public double areaMm2() {
        return Math.PI / 4 * (diameterMm * diameterMm - innerDiameterMm() * innerDiameterMm());
    }

    public double volumeMm3() {
        return areaMm2() * heightMm;
    }

    /** The torque in N·m for each kPa of shear stress, by JGS 0551 6.4 a) 6). */
    public double torquePerKpa() {
        return Math.PI / 12 * (Math.pow(diameterMm, 3) - Math.pow(innerDiameterMm(), 3)) / 1e6;
    }

    /** The channels that its procedure and its report need, as a list that the caller may change. */
    public List<String> channels() {
        return new ArrayList<>(rules().channels(this));
    }

    /** What a rig lacks for this plan; empty if it can run it, if need be with a person's help. */
    public List<String> shortcomingsOf(Capabilities rig) {
        return new RigCheck(this, rig).shortcomings(Map.of());
    }
}
