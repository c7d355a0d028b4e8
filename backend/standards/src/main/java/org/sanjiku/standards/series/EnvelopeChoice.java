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

    public static final EnvelopeChoice LEAST_SQUARES =
            new EnvelopeChoice(Kind.FIT, new TreeSet<>(), null, null, null, "");
    static final EnvelopeChoice LEVEL = new EnvelopeChoice(Kind.LEVEL, new TreeSet<>(), null, null, null, "");
    private static final double GREATEST_KPA = 1e6;

    public enum Kind {
        FIT,
        /** c = 0; where the ranges are fitted apart, for the normally consolidated one alone. */
        THROUGH_ORIGIN,
        SET,
        /** φ = 0, and c is the mean radius of the circles. */
        LEVEL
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
}
