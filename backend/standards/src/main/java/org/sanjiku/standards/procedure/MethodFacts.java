package org.sanjiku.standards.procedure;

/**
 * The facts of a method that do not depend on a plan.
 *
 * @param changesBeforeConsolidation whether the report allows for what saturation did to the specimen's size
 * @param decisionIntervalMs outside shear, its steps need no more than one reading in this time
 */
public record MethodFacts(
        Accuracy accuracy, PoreFluid poreFluid, boolean changesBeforeConsolidation, long decisionIntervalMs) {
    /** A specimen that never drains has no stage but shear. */
    public boolean consolidates() {
        return poreFluid != PoreFluid.SEALED;
    }

    /**
     * How far the standard lets the apparatus be off.
     *
     * @param clause with its standard's number
     * @param lengthShare a displacement gauge's error, as a share of the specimen's height
     * @param volumeShare a volume gauge's error, as a share of the specimen's volume
     * @param pressureErrors a regulator's error and its gauge's together, as a multiple of the gauge's
     */
    public record Accuracy(String clause, double lengthShare, double volumeShare, double pressureErrors) {}

    /** What the cell pressure acts against. */
    public enum PoreFluid {
        /** Water under a back pressure. */
        WATER,
        /** Air under a controlled pressure. */
        AIR,
        /** Nothing that is controlled or measured: the specimen never drains. */
        SEALED
    }
}
