package org.sanjiku.service.schedule;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Choices;
import org.sanjiku.service.project.Priority;
import org.sanjiku.service.web.InRange;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.series.Series;

/** A series as the manager enters it. Stresses are in kPa; docs/procedures.md gives each setting's range and default. */
public record NewSeries(
        @NotBlank @OneLine String preparation,

        @Schema(description = "Where B is first checked", defaultValue = "200")
        @InRange(Setting.BACK_PRESSURE_KPA)
        @Nullable
        Double backPressureKpa,

        @Schema(description = "Default: 200 more than back_pressure_kpa")
        @InRange(Setting.MAX_BACK_PRESSURE_KPA)
        @Nullable
        Double maxBackPressureKpa,

        @Schema(defaultValue = "0.95") @InRange(Setting.TARGET_B) @Nullable
        Double targetB,

        @Schema(description = "The estimate of the strain at failure, for a drained rate")
        @InRange(Setting.FAILURE_STRAIN_PCT)
        @Nullable
        Double failureStrainPct,

        @NotNull @Size(min = 1, max = Series.MOST_SPECIMENS) List<@NotNull @Valid NewSpecimen> specimens,

        @Schema(
                description = "Without it the method is " + Plan.DEFAULT_METHOD
                        + ", and objections to the plan are warnings only")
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

        @Schema(description = "The loading method of K0 consolidation, 1 to 4") @Nullable
        Double k0Method,

        @Nullable Double loadSteps,
        @Nullable Double loadingRateKpaPerMin,

        @Schema(allowableValues = {"pressure", "suction"}) @Nullable
        String suctionMethod,

        @Nullable Double suctionKpa,

        @Nullable Double airEntryKpa,

        @Nullable Double airShiftKpa,
        @Nullable Double innerCellAreaMm2,
        @Nullable Double pistonAreaMm2,

        @Schema(description = "Lateral over axial consolidation stress") @Nullable
        Double stressRatio,

        @Nullable Double membraneModulusKpa,

        @Nullable Double membraneThicknessMm,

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
        @Nullable Double logShearPct,

        @Schema(description = "Any setting, by its key") @Nullable
        Map<String, @Nullable Double> settings) {

    /** For a request that names neither method nor soil. */
    private static final Double UNSTATED_FAILURE_STRAIN_PCT = 4.0;

    /** With each setting in a field of its own. */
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
            @Nullable LocalDate dueOn,
            @Nullable Double logSaturationS,
            @Nullable Double logConsolidationS,
            @Nullable Double logConsolidationPerDecade,
            @Nullable Double logShearS,
            @Nullable Double logShearPct) {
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
                logSaturationS,
                logConsolidationS,
                logConsolidationPerDecade,
                logShearS,
                logShearPct,
                null);
    }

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

            @JsonAlias("cell_pressure_kpa")
            @DecimalMin("0")
            @DecimalMax("10000")
            @Schema(
                    description =
                            "From 10 to 10000. With no consolidation it is the cell pressure, and with no cell it is left out")
            @Nullable
            Double consolidationStressKpa,

            @Nullable Integer rigId,

            @Nullable Double innerDiameterMm,
            @Nullable Double suctionKpa,

            @Schema(description = "Any setting that a specimen may have for itself, by its key") @Nullable
            Map<String, @Nullable Double> settings) {
        public NewSpecimen(
                Double diameterMm,
                Double heightMm,
                @Nullable Double wetMassG,
                Double consolidationStressKpa,
                @Nullable Integer rigId,
                @Nullable Double innerDiameterMm,
                @Nullable Double suctionKpa) {
            this(diameterMm, heightMm, wetMassG, consolidationStressKpa, rigId, innerDiameterMm, suctionKpa, null);
        }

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
        String specimen = "specimens[" + index + "].";
        for (Setting setting : Setting.values()) {
            if (setting.key().equals(key)) {
                boolean own = setting.perSpecimen()
                        && (SettingFields.value(specimens.get(index), setting) != null
                                || !SettingFields.has(NewSeries.class, setting));
                return own
                        ? specimen + SettingFields.name(NewSpecimen.class, setting)
                        : SettingFields.name(NewSeries.class, setting);
            }
        }
        return (Set.of("diameter_mm", "height_mm", "consolidation_stress_kpa").contains(key) ? specimen : "")
                + SettingFields.camelCase(key);
    }

    private Plan plan(NewSpecimen specimen) {
        Planner planner =
                Choices.planner(requireNonNullElse(method, Plan.DEFAULT_METHOD), soil, drainage, suctionMethod);
        SettingFields.requireKnown(settings, false);
        SettingFields.requireKnown(specimen.settings(), true);
        if (method == null && soil == null) {
            planner.set(Setting.FAILURE_STRAIN_PCT, UNSTATED_FAILURE_STRAIN_PCT);
        }
        for (Setting setting : Setting.values()) {
            Double own = SettingFields.value(specimen, setting);
            planner.set(setting, own != null ? own : SettingFields.value(this, setting));
        }
        Double kpa = specimen.consolidationStressKpa();
        Plan plan = (details == null ? planner : details.addTo(planner))
                .plan(specimen.diameterMm(), specimen.heightMm(), requireNonNullElse(kpa, 0.0));
        if (plan.hasCell() && !(plan.consolidationStressKpa() >= 10 && plan.consolidationStressKpa() <= 10_000)) {
            throw new PlanError("consolidation_stress_kpa", Sentence.of("plan.range", 10, 10_000));
        }
        return plan;
    }
}
