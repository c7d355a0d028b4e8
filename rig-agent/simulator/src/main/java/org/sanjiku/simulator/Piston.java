package org.sanjiku.simulator;

/**
 * A piston that need not move the cap by its own travel, because the frame gives or because it cannot pull.
 *
 * @param reachMm how far the cap would move in this step if the frame bore no load
 */
record Piston(double reachMm, double frameMmPerN, boolean free) {
    /**
     * The shortening at which the frame and the specimen bear the same load. It is solved with the specimen's stiffness, and
     * not from the last step's load, so it is stable however stiff either is.
     *
     * @param standingN the specimen's load after this step if its height stayed
     */
    double shorteningMm(double standingN, double specimenNPerMm) {
        // A specimen that softens faster than the frame unloads would snap; here it only runs ahead.
        double mm = (reachMm - frameMmPerN * standingN) / Math.max(0.1, 1 + frameMmPerN * specimenNPerMm);
        boolean pulls = standingN + specimenNPerMm * mm < 0;
        return free && pulls && specimenNPerMm > 0 ? -standingN / specimenNPerMm : mm;
    }
}
