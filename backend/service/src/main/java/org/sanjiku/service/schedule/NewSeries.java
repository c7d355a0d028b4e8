package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.series.Series;

/** A consolidated-drained series as the manager enters it. Stresses are in kPa. */
public record NewSeries(
        @NotBlank @OneLine String preparation,

        @DecimalMin("0")
        @DecimalMax("3000")
        @Schema(description = "Where B is first checked", defaultValue = "200")
        @Nullable
        Double backPressureKpa,

        @DecimalMin("0") @DecimalMax("3000") @Schema(description = "Default: 200 more than back_pressure_kpa") @Nullable
        Double maxBackPressureKpa,

        @DecimalMin("0.5") @DecimalMax("1") @Schema(defaultValue = "0.95") @Nullable
        Double targetB,

        @DecimalMin("0.5")
        @DecimalMax("15")
        @Schema(description = "The estimate of εaf for the strain rate", defaultValue = "4")
        @Nullable
        Double failureStrainPct,

        @NotNull @Size(min = 1, max = Series.MOST_SPECIMENS) List<@NotNull @Valid NewSpecimen> specimens) {

    static final double BACK_PRESSURE_KPA = 200;
    static final double FURTHER_BACK_PRESSURE_KPA = 200;
    static final double TARGET_B = 0.95;
    static final double FAILURE_STRAIN_PCT = 4;

    /** @param rigId null takes the capable rig with the shortest queue */
    public record NewSpecimen(
            @NotNull @DecimalMin("10") @DecimalMax("1000") Double diameterMm,
            @NotNull @DecimalMin("20") @DecimalMax("2500") Double heightMm,

            @DecimalMin("1") @DecimalMax("5000000") @Nullable
            Double wetMassG,

            @NotNull @DecimalMin("10") @DecimalMax("10000") Double consolidationStressKpa,
            @Nullable Integer rigId) {}

    Plan plan(NewSpecimen specimen) {
        double backKpa = requireNonNullElse(backPressureKpa, BACK_PRESSURE_KPA);
        double maxKpa = requireNonNullElse(maxBackPressureKpa, backKpa + FURTHER_BACK_PRESSURE_KPA);
        if (maxKpa < backKpa) {
            throw Refusal.of("maxBackPressureKpa", "must not be below the back pressure");
        }
        return new Plan(
                specimen.diameterMm(),
                specimen.heightMm(),
                specimen.consolidationStressKpa(),
                backKpa,
                maxKpa,
                requireNonNullElse(targetB, TARGET_B),
                requireNonNullElse(failureStrainPct, FAILURE_STRAIN_PCT));
    }
}
