package org.sanjiku.standards.reduction;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** The kinds of soil that the standards give guide rates for, with what is usual for each. Rates of strain are in %/min. */
public enum SoilType {
    CLAY(Option.CLAY, 0.05, 0.01, 0.1),
    SILT(Option.SILT, 0.1, 0.05, 0.2),

    /** JGS 0525 gives no rate for sand, which takes that of silt. */
    SAND(Option.SAND, 0.1, 0.05, 0.5);

    private final Option option;
    private final double undrainedRate;
    private final double unsaturatedRate;
    private final double torsionRate;

    SoilType(Option option, double undrainedRate, double unsaturatedRate, double torsionRate) {
        this.option = option;
        this.undrainedRate = undrainedRate;
        this.unsaturatedRate = unsaturatedRate;
        this.torsionRate = torsionRate;
    }

    public static Optional<SoilType> among(Set<Option> options) {
        return Arrays.stream(values())
                .filter(soil -> options.contains(soil.option))
                .findFirst();
    }

    /** Where the soil is not stated, a rate is judged by the fastest guide. */
    public static SoilType orSand(Setup setup) {
        return among(setup.options()).orElse(SAND);
    }

    public Option option() {
        return option;
    }

    /** JGS 0525 5.4 c) */
    public double undrainedRate() {
        return undrainedRate;
    }

    /** JGS 0527 5.5 c) */
    public double unsaturatedRate() {
        return unsaturatedRate;
    }

    /** JGS 0551 5.4 b) 3) */
    public double torsionRate() {
        return torsionRate;
    }
}
