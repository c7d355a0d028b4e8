package org.sanjiku.standards.procedure;

import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Names;

/**
 * What a plan asks of a rig, besides its channels.
 *
 * @param settlement the axial strain to allow for before shear, as a share of the height
 * @param usualStrengthKpa what such a specimen usually bears
 * @param porePressureKpa the greatest back pressure, or pore air pressure
 * @param otherPressuresKpa by regulator
 * @param optionalChannels those of the plan's channels that it can do without
 */
public record RigNeeds(
        Drive drive,
        double settlement,
        double usualStrengthKpa,
        double porePressureKpa,
        Map<String, Double> otherPressuresKpa,
        Set<String> optionalChannels,
        Set<Feature> features) {
    public enum Feature {
        /** The agent must work the cell pressure and the axial motor, since a person cannot steer them. */
        STRESS_CONTROL,
        /** The piston must be fixed to the cap, to twist it. */
        FIXED_PISTON,
        /** It uses a regulator for the inner pressure, if there is one. */
        INNER_PRESSURE,
        /** It can measure the volume by the water that enters the cell. */
        VOLUME_BY_CELL,
        /** It uses a dual cell or a lateral gauge, if there is one. */
        LATERAL_STRAIN
    }

    /**
     * The motor that shears the specimen.
     *
     * @param travelPerPct mm or rad for each per cent of strain
     * @param loadPerKpa N or N·m for each kPa of stress
     */
    public record Drive(
            String motor,
            String travelChannel,
            String loadChannel,
            double limitStrainPct,
            double travelPerPct,
            double loadPerKpa) {
        public static Drive compression(Plan plan) {
            return new Drive(
                    Names.AXIAL_MOTOR,
                    Names.AXIAL_DISPLACEMENT_MM,
                    Names.AXIAL_LOAD_N,
                    Compression.LIMIT_STRAIN_PCT,
                    plan.heightMm() / 100,
                    plan.areaMm2() / 1000);
        }

        boolean isAxial() {
            return motor.equals(Names.AXIAL_MOTOR);
        }
    }
}
