package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Choices;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.jgs0524.CdTriaxial;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.series.Series;

/** A series as the manager enters it. Stresses are in kPa; docs/procedures.md gives each setting's range and default. */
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
        @Schema(description = "The estimate of the strain at failure, for a drained rate")
        @Nullable
        Double failureStrainPct,

        @NotNull @Size(min = 1, max = Series.MOST_SPECIMENS) List<@NotNull @Valid NewSpecimen> specimens,

        @Schema(
                description = "Without it the method is JGS0524, and objections to the plan are warnings only",
                allowableValues = {"JGS0522", "JGS0523", "JGS0524", "JGS0525", "JGS0527", "JGS0551"})
        @Nullable
        String method,

        @Schema(
                description = "Gives the defaults; without it they are those of silt",
                allowableValues = {"clay", "silt", "sand"})
        @Nullable
        String soil,

        @Schema(allowableValues = {"drained", "undrained"}) @Nullable
        String drainage,

        @Schema(description = "In drained shear, the most that is allowed") @Nullable
        Double strainRatePctPerMin,

        @Schema(description = "JGS0525: the loading method of 5.3 b), 1 to 4") @Nullable
        Double k0Method,

        @Nullable Double loadSteps,
        @Nullable Double loadingRateKpaPerMin,

        @Schema(allowableValues = {"pressure", "suction"}) @Nullable
        String suctionMethod,

        @Nullable Double suctionKpa,

        @Schema(description = "Needed for JGS0527") @Nullable
        Double airEntryKpa,

        @Nullable Double airShiftKpa,
        @Nullable Double innerCellAreaMm2,
        @Nullable Double pistonAreaMm2,

        @Schema(description = "JGS0551: lateral over axial consolidation stress") @Nullable
        Double stressRatio,

        @Schema(description = "Needed for JGS0551") @Nullable
        Double membraneModulusKpa,

        @Schema(description = "Needed for JGS0551") @Nullable
        Double membraneThicknessMm,

        @Valid @Schema(description = "Words for the report") @Nullable
        Details details,

        @OneLine(max = 500)
        @Schema(description = "Queues the series despite objections, and goes into the report")
        @Nullable
        String deviationReason,

        @Schema(defaultValue = "normal") @Nullable Priority priority,

        @Schema(description = "Its tests are flagged if they will end after this day") @Nullable
        LocalDate dueOn,

        @Nullable Double logSaturationS,
        @Nullable Double logConsolidationS,
        @Nullable Double logConsolidationPerDecade,
        @Nullable Double logShearS,
        @Nullable Double logShearPct) {

    /** For a request that names neither method nor soil. */
    private static final Double UNSTATED_FAILURE_STRAIN_PCT = 4.0;

    /** With the usual logging. */
    public NewSeries(
            String preparation,
            @Nullable Double backPressureKpa,
            @Nullable Double maxBackPressureKpa,
            @Nullable Double targetB,
            @Nullable Double failureStrainPct,
            List<NewSpecimen> specimens,
            @Nullable String method,
            @Nullable String soil,
            @Nullable String drainage,
            @Nullable Double strainRatePctPerMin,
            @Nullable Double k0Method,
            @Nullable Double loadSteps,
            @Nullable Double loadingRateKpaPerMin,
            @Nullable String suctionMethod,
            @Nullable Double suctionKpa,
            @Nullable Double airEntryKpa,
            @Nullable Double airShiftKpa,
            @Nullable Double innerCellAreaMm2,
            @Nullable Double pistonAreaMm2,
            @Nullable Double stressRatio,
            @Nullable Double membraneModulusKpa,
            @Nullable Double membraneThicknessMm,
            @Nullable Details details,
            @Nullable String deviationReason,
            @Nullable Priority priority,
            @Nullable LocalDate dueOn) {
        this(
                preparation,
                backPressureKpa,
                maxBackPressureKpa,
                targetB,
                failureStrainPct,
                specimens,
                method,
                soil,
                drainage,
                strainRatePctPerMin,
                k0Method,
                loadSteps,
                loadingRateKpaPerMin,
                suctionMethod,
                suctionKpa,
                airEntryKpa,
                airShiftKpa,
                innerCellAreaMm2,
                pistonAreaMm2,
                stressRatio,
                membraneModulusKpa,
                membraneThicknessMm,
                details,
                deviationReason,
                priority,
                dueOn,
                null,
                null,
                null,
                null,
                null);
    }

    /** Of JGS 0524. */
    public NewSeries(
            String preparation,
            @Nullable Double backPressureKpa,
            @Nullable Double maxBackPressureKpa,
            @Nullable Double targetB,
            @Nullable Double failureStrainPct,
            List<NewSpecimen> specimens) {
        this(
                preparation,
                backPressureKpa,
                maxBackPressureKpa,
                targetB,
                failureStrainPct,
                specimens,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /**
     * @param rigId null takes the capable rig that is free first
     * @param suctionKpa in place of the series' own
     */
    public record NewSpecimen(
            @NotNull @DecimalMin("10") @DecimalMax("1000") Double diameterMm,
            @NotNull @DecimalMin("20") @DecimalMax("2500") Double heightMm,

            @DecimalMin("1") @DecimalMax("5000000") @Nullable
            Double wetMassG,

            @NotNull @DecimalMin("10") @DecimalMax("10000") Double consolidationStressKpa,
            @Nullable Integer rigId,

            @Schema(description = "Needed for JGS0551") @Nullable
            Double innerDiameterMm,

            @Nullable Double suctionKpa) {
        public NewSpecimen(
                Double diameterMm,
                Double heightMm,
                @Nullable Double wetMassG,
                Double consolidationStressKpa,
                @Nullable Integer rigId) {
            this(diameterMm, heightMm, wetMassG, consolidationStressKpa, rigId, null, null);
        }
    }

    public record Details(
            @OneLine @Nullable String drainagePath,
            @OneLine @Nullable String saturationMethod,
            @OneLine @Nullable String bMethod,
            @OneLine @Nullable String measurement,
            @OneLine @Nullable String membraneMaterial,
            @OneLine @Nullable String ribs) {
        Planner addTo(Planner planner) {
            return planner.describe(Detail.DRAINAGE_PATH, drainagePath)
                    .describe(Detail.SATURATION_METHOD, saturationMethod)
                    .describe(Detail.B_METHOD, bMethod)
                    .describe(Detail.MEASUREMENT, measurement)
                    .describe(Detail.MEMBRANE_MATERIAL, membraneMaterial)
                    .describe(Detail.RIBS, ribs);
        }
    }

    /** One for each specimen. */
    List<Plan> plans() {
        return IntStream.range(0, specimens.size())
                .mapToObj(index -> {
                    try {
                        return plan(specimens.get(index));
                    } catch (PlanError e) {
                        throw Refusal.of(field(e.field(), index), e.sentence());
                    }
                })
                .toList();
    }

    /** Where a field of a specimen's plan stands in this record. */
    String field(String key, int index) {
        boolean own = Set.of("height_mm", "inner_diameter_mm", "consolidation_stress_kpa")
                        .contains(key)
                || (key.equals("suction_kpa") && specimens.get(index).suctionKpa() != null);
        return (own ? "specimens[" + index + "]." : "") + camelCase(key);
    }

    static String camelCase(String key) {
        return Pattern.compile("_(.)").matcher(key).replaceAll(letter -> letter.group(1)
                .toUpperCase(Locale.ROOT));
    }

    private Plan plan(NewSpecimen specimen) {
        Planner planner = Choices.planner(requireNonNullElse(method, CdTriaxial.CODE), soil, drainage, suctionMethod)
                .set(Setting.BACK_PRESSURE_KPA, backPressureKpa)
                .set(Setting.MAX_BACK_PRESSURE_KPA, maxBackPressureKpa)
                .set(Setting.TARGET_B, targetB)
                .set(
                        Setting.FAILURE_STRAIN_PCT,
                        method == null && soil == null
                                ? requireNonNullElse(failureStrainPct, UNSTATED_FAILURE_STRAIN_PCT)
                                : failureStrainPct)
                .set(Setting.STRAIN_RATE_PCT_PER_MIN, strainRatePctPerMin)
                .set(Setting.K0_METHOD, k0Method)
                .set(Setting.LOAD_STEPS, loadSteps)
                .set(Setting.LOADING_RATE_KPA_PER_MIN, loadingRateKpaPerMin)
                .set(Setting.SUCTION_KPA, specimen.suctionKpa() != null ? specimen.suctionKpa() : suctionKpa)
                .set(Setting.AIR_ENTRY_KPA, airEntryKpa)
                .set(Setting.AIR_SHIFT_KPA, airShiftKpa)
                .set(Setting.INNER_CELL_AREA_MM2, innerCellAreaMm2)
                .set(Setting.PISTON_AREA_MM2, pistonAreaMm2)
                .set(Setting.INNER_DIAMETER_MM, specimen.innerDiameterMm())
                .set(Setting.STRESS_RATIO, stressRatio)
                .set(Setting.MEMBRANE_MODULUS_KPA, membraneModulusKpa)
                .set(Setting.MEMBRANE_THICKNESS_MM, membraneThicknessMm)
                .set(Setting.LOG_SATURATION_S, logSaturationS)
                .set(Setting.LOG_CONSOLIDATION_S, logConsolidationS)
                .set(Setting.LOG_CONSOLIDATION_PER_DECADE, logConsolidationPerDecade)
                .set(Setting.LOG_SHEAR_S, logShearS)
                .set(Setting.LOG_SHEAR_PCT, logShearPct);
        return (details == null ? planner : details.addTo(planner))
                .plan(specimen.diameterMm(), specimen.heightMm(), specimen.consolidationStressKpa());
    }
}
