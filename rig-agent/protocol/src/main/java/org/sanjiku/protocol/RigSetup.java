package org.sanjiku.protocol;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * How a rig is built, where that changes control or results. A value that is not known, or does not apply, is null.
 *
 * @param pistonAreaMm2 the section of the piston where it enters the cell
 * @param upliftAreaMm2 the area on which the cell pressure pushes against the load cell
 * @param frictionN the piston's friction that the load cell feels
 * @param frameStiffnessNPerMm of the parts whose give the displacement gauge reads along with the specimen's
 * @param cellExpansionMm3PerKpa only where the volume gauge counts the water that enters the cell
 * @param waterAreaMm2 the free water surface of a dual cell
 */
public record RigSetup(
        Piston piston,
        LoadCell loadCell,
        @Nullable Double pistonAreaMm2,
        @Nullable Double upliftAreaMm2,
        @Nullable Double frictionN,
        @JsonProperty("frame_stiffness_n_per_mm") @Nullable Double frameStiffnessNPerMm,
        @Nullable Double backlashMm,
        @Nullable Burette reversingBurette,
        @Nullable Double cellExpansionMm3PerKpa,
        LateralStrain lateralStrain,
        @Nullable Double waterAreaMm2) {
    /** A piston fixed to the cap, a load cell inside the cell, and nothing to correct. */
    public static final RigSetup USUAL = new RigSetup(
            Piston.FIXED, LoadCell.INSIDE, null, null, null, null, null, null, null, LateralStrain.BURETTE, null);

    public enum Piston {
        @JsonProperty("fixed")
        FIXED,
        @JsonProperty("free")
        FREE
    }

    public enum LoadCell {
        @JsonProperty("inside")
        INSIDE,
        @JsonProperty("outside")
        OUTSIDE
    }

    /** What measures the lateral strain in K0 consolidation. */
    public enum LateralStrain {
        @JsonProperty("burette")
        BURETTE,
        @JsonProperty("dual_cell")
        DUAL_CELL,
        @JsonProperty("direct")
        DIRECT
    }

    /** A burette whose flow is turned round by hand before it reaches an end. The ends are on its channel's scale. */
    public record Burette(String channel, double min, double max) {
        public Burette {
            Checks.require(
                    Names.VOLUME_CHANGE_MM3.equals(channel) || Names.WATER_DRAINED_MM3.equals(channel),
                    "a burette's channel is volume_change_mm3 or water_drained_mm3");
            Checks.number("min", min);
            Checks.number("max", max);
            Checks.require(min < max, "a burette's min must be below its max");
        }
    }

    public RigSetup {
        piston = requireNonNullElse(piston, Piston.FIXED);
        loadCell = requireNonNullElse(loadCell, LoadCell.INSIDE);
        lateralStrain = requireNonNullElse(lateralStrain, LateralStrain.BURETTE);
        Checks.positive("piston_area_mm2", requireNonNullElse(pistonAreaMm2, 1.0));
        Checks.positive("frame_stiffness_n_per_mm", requireNonNullElse(frameStiffnessNPerMm, 1.0));
        Checks.positive("water_area_mm2", requireNonNullElse(waterAreaMm2, 1.0));
        Checks.notNegative("uplift_area_mm2", requireNonNullElse(upliftAreaMm2, 0.0));
        Checks.notNegative("friction_n", requireNonNullElse(frictionN, 0.0));
        Checks.notNegative("backlash_mm", requireNonNullElse(backlashMm, 0.0));
        Checks.notNegative("cell_expansion_mm3_per_kpa", requireNonNullElse(cellExpansionMm3PerKpa, 0.0));
        Checks.require(
                pistonAreaMm2 != null || (cellExpansionMm3PerKpa == null && lateralStrain != LateralStrain.DUAL_CELL),
                "a dual cell, and a volume gauge on the cell, need piston_area_mm2");
        Checks.require(
                waterAreaMm2 != null || lateralStrain != LateralStrain.DUAL_CELL, "a dual cell needs water_area_mm2");
    }

    /** With measured values in place of the stated ones. A null leaves the stated value. */
    public RigSetup withMeasured(
            @Nullable Double upliftMm2,
            @Nullable Double pistonFrictionN,
            @Nullable Double frameNPerMm,
            @Nullable Double playMm) {
        return new RigSetup(
                piston,
                loadCell,
                pistonAreaMm2,
                upliftMm2 == null ? upliftAreaMm2 : upliftMm2,
                pistonFrictionN == null ? frictionN : pistonFrictionN,
                frameNPerMm == null ? frameStiffnessNPerMm : frameNPerMm,
                playMm == null ? backlashMm : playMm,
                reversingBurette,
                cellExpansionMm3PerKpa,
                lateralStrain,
                waterAreaMm2);
    }

    public RigSetup with(Burette burette) {
        return new RigSetup(
                piston,
                loadCell,
                pistonAreaMm2,
                upliftAreaMm2,
                frictionN,
                frameStiffnessNPerMm,
                backlashMm,
                burette,
                cellExpansionMm3PerKpa,
                lateralStrain,
                waterAreaMm2);
    }
}
