package org.sanjiku.service.result;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.EnvelopeChoice;
import org.sanjiku.standards.series.Series;

/** An engineer's choice for one envelope, from the page or the API. */
record EnvelopeRequest(
        @NotNull EnvelopeChoice.Kind kind,

        @Schema(description = "Places in the report's order of specimens, from 1") @Nullable
        List<@NotNull Integer> leftOut,

        @Schema(description = "Fits the specimens consolidated to this or less apart")
        @DecimalMin("0.1")
        @DecimalMax("1000000")
        @Nullable
        Double yieldStressKpa,

        @Schema(description = "For SET") @DecimalMin("0") @DecimalMax("1000000") @Nullable
        Double cohesionKpa,

        @Schema(description = "For SET") @DecimalMin("0") @DecimalMax("89") @Nullable
        Double frictionAngleDeg,

        @OneLine(max = 500) @Nullable String reason) {

    /** The series' choices with this one in place. */
    Map<String, EnvelopeChoice> within(Series series, String envelopeId) {
        Envelope envelope = series.envelopes().stream()
                .filter(each -> each.id().equals(envelopeId))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.envelope", Numbers.quote(envelopeId))));
        SortedSet<Integer> out = new TreeSet<>(requireNonNullElse(leftOut, List.of()));
        Set<Integer> places =
                envelope.circles().stream().map(circle -> circle.index() + 1).collect(Collectors.toSet());
        if (!places.containsAll(out) || out.containsAll(places)) {
            throw Refusal.of("leftOut", Sentence.of("field.some_specimens"));
        }
        if (kind.isOctahedral() && !envelope.allowsOctahedral()) {
            throw Refusal.of("kind", Sentence.of("series.octahedral"));
        }
        if (kind == EnvelopeChoice.Kind.SET && (cohesionKpa == null || frictionAngleDeg == null)) {
            throw Refusal.of(
                    cohesionKpa == null ? "cohesionKpa" : "frictionAngleDeg", Sentence.of("field.needed_for_line"));
        }
        Map<String, EnvelopeChoice> choices = new HashMap<>(series.choices());
        choices.put(
                envelopeId,
                new EnvelopeChoice(
                        kind,
                        out,
                        yieldStressKpa,
                        cohesionKpa,
                        frictionAngleDeg,
                        requireNonNullElse(reason, "").strip()));
        return choices;
    }
}
