package org.sanjiku.service.rig;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.RigSetup;

/** What commissioning has measured, with the piston and the load cell that the rig file stated then. Null was not measured. */
public record MeasuredSetup(
        RigSetup.Piston piston,
        RigSetup.LoadCell loadCell,
        @Nullable Double pistonAreaMm2,
        @Nullable Double upliftAreaMm2,
        @Nullable Double frictionN,
        @JsonProperty("frame_stiffness_n_per_mm") @Nullable Double frameStiffnessNPerMm,
        @Nullable Double backlashMm) {

    public static MeasuredSetup on(
            RigSetup stated,
            @Nullable Double upliftAreaMm2,
            @Nullable Double frictionN,
            @Nullable Double frameStiffnessNPerMm,
            @Nullable Double backlashMm) {
        return new MeasuredSetup(
                stated.piston(),
                stated.loadCell(),
                stated.pistonAreaMm2(),
                upliftAreaMm2,
                frictionN,
                frameStiffnessNPerMm,
                backlashMm);
    }

    public boolean hasNoValues() {
        return Stream.of(upliftAreaMm2, frictionN, frameStiffnessNPerMm, backlashMm)
                .allMatch(Objects::isNull);
    }

    /** Values of another piston or load cell would be wrong, and an older agent cannot work with any. */
    public boolean fits(Capabilities filed) {
        RigSetup now = filed.setup();
        return filed.features().contains(Capabilities.APPARATUS)
                && now.piston() == piston
                && now.loadCell() == loadCell
                && Objects.equals(now.pistonAreaMm2(), pistonAreaMm2);
    }

    public RigSetup over(RigSetup stated) {
        return stated.withMeasured(upliftAreaMm2, frictionN, frameStiffnessNPerMm, backlashMm);
    }

    /** With earlier values where this has none. */
    public MeasuredSetup orElse(MeasuredSetup earlier) {
        return new MeasuredSetup(
                piston,
                loadCell,
                pistonAreaMm2,
                upliftAreaMm2 != null ? upliftAreaMm2 : earlier.upliftAreaMm2,
                frictionN != null ? frictionN : earlier.frictionN,
                frameStiffnessNPerMm != null ? frameStiffnessNPerMm : earlier.frameStiffnessNPerMm,
                backlashMm != null ? backlashMm : earlier.backlashMm);
    }
}
