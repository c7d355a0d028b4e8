package org.sanjiku.standards.procedure;

import org.sanjiku.standards.reduction.SoilType;

/** Rough values for the plan's type of soil, or for silt if it states none. They size a rig and a booking, and are in no result. */
public record UsualSoil(Plan plan) {
    public double byType(double clay, double silt, double sand) {
        return byType(type(), clay, silt, sand);
    }

    static double byType(SoilType type, double clay, double silt, double sand) {
        return switch (type) {
            case CLAY -> clay;
            case SILT -> silt;
            case SAND -> sand;
        };
    }

    private SoilType type() {
        return SoilType.among(plan.options()).orElse(SoilType.SILT);
    }

    /** In consolidation. Under isotropic stress a third of it is axial. */
    public double volumetricStrain() {
        return byType(0.15, 0.06, 0.03);
    }

    /** The greatest principal stress difference. */
    public double compressiveStrengthKpa() {
        return 2 * sineOfFriction() / (1 - sineOfFriction()) * effectiveKpa();
    }

    /** The greatest shear stress at a constant mean stress. */
    public double shearStrengthKpa() {
        return sineOfFriction() * effectiveKpa();
    }

    private double sineOfFriction() {
        return Math.sin(Math.toRadians(byType(30, 35, 40)));
    }

    private double effectiveKpa() {
        double kpa = plan.consolidationStressKpa() / plan.setting(Setting.STRESS_RATIO, 1)
                + plan.setting(Setting.SUCTION_KPA, 0) / 2;
        // A dilating sand turns its back pressure into effective stress.
        return type() == SoilType.SAND && !plan.drained() ? kpa + plan.backPressureKpa() : kpa;
    }

    /** Of a saturated specimen. */
    public double consolidationMin() {
        return consolidationMin(80, 7, 1.5);
    }

    /** From the times of a specimen 100 mm high. It grows with the square of the drainage path. */
    public double consolidationMin(double clay, double silt, double sand) {
        return byType(clay, silt, sand) * Math.pow(plan.heightMm() / 100, 2);
    }
}
