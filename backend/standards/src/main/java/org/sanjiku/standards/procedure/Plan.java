package org.sanjiku.standards.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;

/**
 * What the manager asks of one specimen's test.
 *
 * @param backPressureKpa the back pressure at which B is first checked
 * @param maxBackPressureKpa the most that saturation may go on to
 * @param failureStrainPct the estimate of εaf for the strain rate; a low one is safe
 */
public record Plan(
        double diameterMm,
        double heightMm,
        double consolidationStressKpa,
        double backPressureKpa,
        double maxBackPressureKpa,
        double targetB,
        double failureStrainPct) {

    private static final double SEATING_STRESS_KPA = 20;
    private static final double LARGEST_STEP_KPA = 50;

    /** The effective stress that is kept during saturation. */
    double seatingStressKpa() {
        return Math.min(SEATING_STRESS_KPA, consolidationStressKpa / 2);
    }

    /** A step of pressure so small that even with B = 0 the specimen is not loaded past its consolidation stress. */
    double stepKpa() {
        return Math.min(LARGEST_STEP_KPA, consolidationStressKpa - seatingStressKpa());
    }

    /** Whether a rig with these pressures would load the specimen as soon as it is mounted, beyond a light confinement. */
    public boolean isPressurised(double cellKpa, double backKpa) {
        return cellKpa > 2 * seatingStressKpa() || backKpa > seatingStressKpa();
    }

    double areaMm2() {
        return Math.PI / 4 * diameterMm * diameterMm;
    }

    /** What a rig lacks for this plan; empty if it can run it. */
    public List<String> shortcomingsOf(Capabilities rig) {
        List<String> lacks = new ArrayList<>();
        Names.TRIAXIAL_CHANNELS.stream()
                .filter(name -> !rig.channels().contains(name))
                .forEach(name -> lacks.add("no channel " + name));
        new TreeMap<>(Map.of(
                        Names.CELL_REGULATOR,
                        maxBackPressureKpa + consolidationStressKpa,
                        Names.BACK_REGULATOR,
                        maxBackPressureKpa))
                .forEach((name, neededKpa) -> {
                    Double greatest = rig.regulators().get(name);
                    if (greatest == null) {
                        lacks.add("no regulator " + name);
                    } else if (greatest < neededKpa) {
                        lacks.add(name + " reaches " + Rounding.working(greatest) + " kPa, and the plan may need "
                                + Rounding.working(neededKpa));
                    }
                });
        if (!rig.motors().containsKey(Names.AXIAL_MOTOR)) {
            lacks.add("no motor " + Names.AXIAL_MOTOR);
        }
        if (!rig.valves().contains(Names.DRAINAGE_VALVE)) {
            lacks.add("no valve " + Names.DRAINAGE_VALVE);
        }
        return lacks;
    }
}
