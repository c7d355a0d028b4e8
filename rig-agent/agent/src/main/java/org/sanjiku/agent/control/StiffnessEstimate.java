package org.sanjiku.agent.control;

/**
 * Estimates the specimen's stiffness from the servo's own moves. A confined sand is a hundred times stiffer than a
 * soft clay, and a gain that suits the clay would make the load on the sand swing.
 */
final class StiffnessEstimate {
    /** In mm or rad: a shorter move shows more of the gauge's noise than of the specimen. */
    private static final double LEAST_TRAVEL = 0.002;

    /** The stiffest answer is kept, since that is what unloading meets, but not for the next specimen. */
    private static final double FORGET_S = 3600;

    private double stiffest;
    private double travel;
    private double lastMoved;
    private double last;
    private double from = Double.NaN;

    /**
     * @param moved the motor's travel since the last call
     * @return the change of the measured value for each unit of travel; 0 while nothing is known
     */
    double learn(double moved, double measured, double dtS) {
        stiffest *= Math.exp(-dtS / FORGET_S);
        travel += moved;
        boolean turned = moved * lastMoved < 0;
        lastMoved = moved == 0 ? lastMoved : moved;
        if (Double.isNaN(from) || Math.abs(travel) >= LEAST_TRAVEL) {
            stiffest = Double.isNaN(from) ? stiffest : Math.max(stiffest, (measured - from) / travel);
            from = measured;
            travel = 0;
        } else if (turned) {
            // Moves to and fro add up to little, and must not hide a stiff specimen.
            stiffest = Math.max(
                    stiffest, Math.signum(moved) * (measured - last) / Math.max(LEAST_TRAVEL, Math.abs(moved)));
        }
        last = measured;
        return stiffest;
    }

    /** The next value is of another combination, or follows a move that was not the servo's. */
    void interrupt() {
        from = Double.NaN;
    }
}
