package org.sanjiku.service.calibration;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calibration.Fit;
import org.sanjiku.standards.calibration.Tolerance;
import org.sanjiku.standards.procedure.Plan;

/**
 * A calibration as it is entered. Only the channel and the points are needed to try a fit.
 *
 * @param method with the specimen's size, sets the tolerances
 */
@Schema(name = "CalibrationSheet")
record Sheet(
        @NotBlank String channel,
        @Size(max = MOST_POINTS) @Nullable List<@NotNull @Valid Row> points,

        @Min(1) @Max(2) @Schema(description = "1, the default, is a line and 2 a quadratic") @Nullable
        Integer degree,

        @Schema(description = "By default " + Plan.DEFAULT_METHOD + ", for a specimen of 50 by 100 mm") @Nullable
        String method,

        @DecimalMin("10") @DecimalMax("1000") @Nullable Double diameterMm,
        @DecimalMin("0") @DecimalMax("1000") @Nullable Double innerDiameterMm,
        @DecimalMin("10") @DecimalMax("2000") @Nullable Double heightMm,
        @OneLine(max = 60) @Nullable String certificate,

        @OneLine @Schema(description = "The reference that it was compared with") @Nullable
        String instrument,

        @Schema(description = "By default today") @Nullable LocalDate calibratedOn,
        @Nullable LocalDate dueOn,

        @OneLine(max = 500)
        @Schema(description = "Needed outside the tolerance, or to change the gain by over 10 %")
        @Nullable
        String reason,

        @Schema(description = "True leaves the rig's calibration as it is") @Nullable
        Boolean onlyForCorrections) {

    static final int MOST_POINTS = 50;

    @Schema(name = "CalibrationPoint")
    record Row(
            @DecimalMin("-1e9") @DecimalMax("1e9") @Nullable Double reference,
            @DecimalMin("-3e9") @DecimalMax("3e9") @Nullable Double count) {
        static final Row BLANK = new Row(null, null);
    }

    static Sheet blank(String channel) {
        return new Sheet(channel, null, null, null, null, null, null, null, null, null, null, null, null);
    }

    List<Row> rows() {
        return requireNonNullElse(points, List.of());
    }

    /** The rows that have both numbers. */
    List<Fit.Pair> pairs() {
        List<Fit.Pair> pairs = new ArrayList<>();
        for (Row row : rows()) {
            if (row.reference != null && row.count != null) {
                pairs.add(new Fit.Pair(row.reference, row.count));
            }
        }
        return pairs;
    }

    /** Gives the count to the first row that waits for one. */
    Sheet capturing(double count) {
        List<Row> rows = new ArrayList<>(rows());
        int waiting = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).reference != null && rows.get(i).count == null)
                .findFirst()
                .orElseThrow(() -> Refusal.conflict(Sentence.of("refusal.no_reference_row")));
        rows.set(waiting, new Row(rows.get(waiting).reference, count));
        return new Sheet(
                channel,
                rows,
                degree,
                method,
                diameterMm,
                innerDiameterMm,
                heightMm,
                certificate,
                instrument,
                calibratedOn,
                dueOn,
                reason,
                onlyForCorrections);
    }

    Tolerance tolerance() {
        Tolerance tolerance = new Tolerance(
                Methods.withCode(requireNonNullElse(method, Plan.DEFAULT_METHOD))
                        .code(),
                requireNonNullElse(diameterMm, 50.0),
                requireNonNullElse(innerDiameterMm, 0.0),
                requireNonNullElse(heightMm, 100.0));
        if (tolerance.innerDiameterMm() >= tolerance.diameterMm()) {
            throw Refusal.of("innerDiameterMm", Sentence.of("field.below_diameter"));
        }
        return tolerance;
    }
}
