package org.sanjiku.simulator;

/** A steel cylinder in a membrane, in place of a specimen. It holds no water. */
final class Dummy {
    private static final double YOUNG_N_PER_MM2 = 200_000;
    private static final double SHEAR_N_PER_MM2 = 80_000;

    /** Of the shaft that turns the cap, which is far softer than the steel. */
    private static final double SHAFT_NM_PER_RAD = 5000;

    private final double stiffnessNPerMm;
    private final double stiffnessNmPerRad;
    double shorteningMm;

    /** The pressure that a shut valve keeps in the drainage line. */
    double lineKpa;

    Dummy(Shape shape) {
        stiffnessNPerMm = YOUNG_N_PER_MM2 * shape.volumeMm3() / shape.heightMm() / shape.heightMm();
        double polarMm4 = Math.PI / 32 * (Math.pow(shape.diameterMm(), 4) - Math.pow(shape.innerDiameterMm(), 4));
        stiffnessNmPerRad = 1 / (1 / SHAFT_NM_PER_RAD + 1000 * shape.heightMm() / (SHEAR_N_PER_MM2 * polarMm4));
    }

    void press(Piston piston) {
        shorteningMm += piston.shorteningMm(loadN(), stiffnessNPerMm);
    }

    double loadN() {
        return stiffnessNPerMm * shorteningMm;
    }

    double torqueNm(double turnedRad) {
        return stiffnessNmPerRad * turnedRad;
    }
}
