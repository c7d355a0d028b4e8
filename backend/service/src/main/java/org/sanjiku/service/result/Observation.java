package org.sanjiku.service.result;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Setup;

/**
 * What the operator finds after a test.
 *
 * @param dryMassG needed for a specimen that ran on a rig here; for an imported one it replaces the file's
 * @param slipAngleDeg from the horizontal, where there is a slip surface
 * @param membranePenetrationMm3 where it was measured or estimated; it is taken off the volume change of consolidation
 */
public record Observation(
        @DecimalMin("0.01") @DecimalMax("5000000") @Nullable Double dryMassG,
        @NotBlank @OneLine(max = 500) String failure,
        @DecimalMin("0") @DecimalMax("90") @Nullable Double slipAngleDeg,
        @DecimalMin("0") @DecimalMax("10000000") @Nullable Double membranePenetrationMm3) {

    Dataset.Specimen applyTo(Dataset.Specimen specimen, @Nullable Picture photograph) {
        Setup setup = specimen.setup();
        Map<Quantity, Value> given = new HashMap<>(setup.given());
        given.remove(Quantity.SLIP_ANGLE);
        Value.enter(given, Quantity.DRY_MASS, dryMassG);
        Value.enter(given, Quantity.SLIP_ANGLE, slipAngleDeg);
        Value.enter(given, Quantity.MEMBRANE_PENETRATION, membranePenetrationMm3);
        Map<Detail, String> details = new HashMap<>(setup.details());
        details.put(Detail.FAILURE, failure.strip());
        return new Dataset.Specimen(
                specimen.place(),
                new Setup(setup.name(), given, setup.options(), details, setup.findings(), setup.numbering()),
                specimen.readings(),
                photograph != null ? photograph : specimen.photograph());
    }
}
