package org.sanjiku.service.result;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Setup;

/**
 * What the operator finds after a test. The last four values, where given, replace those that were entered before it.
 *
 * @param dryMassG needed for a specimen that ran on a rig here; for an imported one it replaces the file's
 * @param slipAngleDeg from the horizontal, where there is a slip surface
 * @param membranePenetrationMm3 where it was measured or estimated; it is taken off the volume change of consolidation
 */
public record Observation(
        @DecimalMin("0.01") @DecimalMax("5000000") @Nullable Double dryMassG,
        @NotBlank @OneLine(max = 500) String failure,
        @DecimalMin("0") @DecimalMax("90") @Nullable Double slipAngleDeg,
        @DecimalMin("0") @DecimalMax("10000000") @Nullable Double membranePenetrationMm3,
        @DecimalMin("10") @DecimalMax("1000") @Nullable Double diameterMm,
        @DecimalMin("20") @DecimalMax("2500") @Nullable Double heightMm,
        @DecimalMin("1") @DecimalMax("5000000") @Nullable Double wetMassG,
        @DecimalMin("1") @DecimalMax("6") @Nullable Double particleDensity) {

    public Observation(double dryMassG, String failure) {
        this(dryMassG, failure, null, null, null, null, null, null);
    }

    /** What a form starts from: the values that the specimen has now. */
    static Observation of(Setup setup) {
        Function<Quantity, @Nullable Double> given =
                quantity -> Optional.ofNullable(setup.given().get(quantity))
                        .map(Value::number)
                        .orElse(null);
        return new Observation(
                given.apply(Quantity.DRY_MASS),
                setup.details().getOrDefault(Detail.FAILURE, ""),
                given.apply(Quantity.SLIP_ANGLE),
                given.apply(Quantity.MEMBRANE_PENETRATION),
                given.apply(Quantity.INITIAL_DIAMETER),
                given.apply(Quantity.INITIAL_HEIGHT),
                given.apply(Quantity.WET_MASS),
                given.apply(Quantity.PARTICLE_DENSITY));
    }

    /** Whether it has values that an imported test takes from its file alone. */
    boolean correctsSpecimen() {
        return Stream.of(membranePenetrationMm3, diameterMm, heightMm, wetMassG, particleDensity)
                .anyMatch(Objects::nonNull);
    }

    Dataset.Specimen applyTo(Dataset.Specimen specimen, @Nullable Picture photograph) {
        Setup setup = specimen.setup();
        Map<Quantity, Value> given = new HashMap<>(setup.given());
        given.remove(Quantity.SLIP_ANGLE);

        Value.enter(given, Quantity.DRY_MASS, dryMassG);
        Value.enter(given, Quantity.SLIP_ANGLE, slipAngleDeg);
        Value.enter(given, Quantity.MEMBRANE_PENETRATION, membranePenetrationMm3);
        Value.enter(given, Quantity.INITIAL_DIAMETER, diameterMm);
        Value.enter(given, Quantity.INITIAL_HEIGHT, heightMm);
        Value.enter(given, Quantity.WET_MASS, wetMassG);
        Value.enter(given, Quantity.PARTICLE_DENSITY, particleDensity);
        Map<Detail, String> details = new HashMap<>(setup.details());
        details.put(Detail.FAILURE, failure.strip());
        return new Dataset.Specimen(
                specimen.where(),
                new Setup(setup.name(), given, setup.options(), details, setup.findings(), setup.numbering()),
                specimen.readings(),
                photograph != null ? photograph : specimen.photograph());
    }
}
