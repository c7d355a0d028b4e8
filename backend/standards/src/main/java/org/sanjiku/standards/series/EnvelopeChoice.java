package org.sanjiku.standards.series;

import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/**
 * How an engineer wants an envelope drawn.
 *
 * @param leftOut the specimens' places in the series, from 1
 * @param yieldStressKpa specimens consolidated to this or less are fitted apart, as overconsolidated
 * @param cohesionKpa with the angle, the line for {@link Kind#SET}
 */
public record EnvelopeChoice(
        Kind kind,
        SortedSet<Integer> leftOut,
        @Nullable Double yieldStressKpa,
        @Nullable Double cohesionKpa,
        @Nullable Double frictionAngleDeg,
        String reason) {

    public static final EnvelopeChoice LEAST_SQUARES = of(Kind.FIT);
    static final EnvelopeChoice LEVEL = of(Kind.LEVEL);
    private static final double GREATEST_KPA = 1e6;

    public enum Kind {
        FIT,
        /** c = 0; where the ranges are fitted apart, for the normally consolidated one alone. */
        THROUGH_ORIGIN,
        SET,
        /** φ = 0, and c is the mean radius of the circles. */
        LEVEL,
        /** As FIT, but as THROUGH_ORIGIN where that gives c below 0. */
        ORIGIN_IF_NEGATIVE,
        /** Least squares of octahedral shear stress on consolidation stress. Only for CU tests in total stress. */
        OCTAHEDRAL,
        /** c = 0, and tan φ is the mean ratio of octahedral shear stress to consolidation stress. */
        OCTAHEDRAL_THROUGH_ORIGIN,
        OCTAHEDRAL_ORIGIN_IF_NEGATIVE;

        public boolean isOctahedral() {
            return this == OCTAHEDRAL || this == OCTAHEDRAL_THROUGH_ORIGIN || this == OCTAHEDRAL_ORIGIN_IF_NEGATIVE;
        }

        boolean isThroughOrigin() {
            return this == THROUGH_ORIGIN || this == OCTAHEDRAL_THROUGH_ORIGIN;
        }

        boolean isOriginIfNegative() {
            return this == ORIGIN_IF_NEGATIVE || this == OCTAHEDRAL_ORIGIN_IF_NEGATIVE;
        }
    }

    public EnvelopeChoice {
        leftOut = Collections.unmodifiableSortedSet(new TreeSet<>(leftOut));
        if (kind == Kind.SET) {
            if (cohesionKpa == null || !(cohesionKpa >= 0 && cohesionKpa <= GREATEST_KPA)) {
                throw new InvalidInput(Sentence.of("series.cohesion"));
            }
            if (frictionAngleDeg == null || !(frictionAngleDeg >= 0 && frictionAngleDeg < 90)) {
                throw new InvalidInput(Sentence.of("series.angle"));
            }
            yieldStressKpa = null;
        } else {
            cohesionKpa = null;
            frictionAngleDeg = null;
            yieldStressKpa = kind == Kind.LEVEL ? null : yieldStressKpa;
        }
        if (yieldStressKpa != null && !(yieldStressKpa > 0 && yieldStressKpa <= GREATEST_KPA)) {
            throw new InvalidInput(Sentence.of("series.dividing_stress"));
        }
    }

    static EnvelopeChoice of(Kind kind) {
        return new EnvelopeChoice(kind, new TreeSet<>(), null, null, null, "");
    }
}
