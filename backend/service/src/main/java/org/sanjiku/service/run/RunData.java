package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Specimen;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.stereotype.Service;

/** A run as input to the reduction that files go through too. */
@Service
public class RunData {
    private final Catalogue catalogue;
    private final RunLog log;
    private final Readings readings;
    private final GaugeNotes gauges;

    RunData(Catalogue catalogue, RunLog log, Readings readings, GaugeNotes gauges) {
        this.gauges = gauges;
        this.catalogue = catalogue;
        this.log = log;
        this.readings = readings;
    }

    /** The procedure read this suction itself, so a corrected calibration does not reach it through the readings. */
    private Value corrected(Run run, Value suction) {
        Combination sum = new Combination(Map.of(Names.AIR_PRESSURE_KPA, 1.0, Names.PORE_PRESSURE_KPA, -1.0));
        double kpa = Math.max(0, readings.corrected(run.id(), Stage.SATURATION, sum, suction.number()));
        return Value.of(Quantity.INITIAL_SUCTION, Math.round(10 * kpa) / 10.0, Text.phrase("source.initial_suction"));
    }

    /** The same, for a back pressure that it read on the pore pressure gauge. */
    private Value correctedBack(Run run, Value back) {
        return back.number() == 0
                ? back
                : Value.of(
                        back.quantity(),
                        readings.corrected(
                                run.id(), Stage.SATURATION, Combination.of(Names.PORE_PRESSURE_KPA), back.number()),
                        requireNonNull(back.source()));
    }

    public Dataset.Specimen of(Run run) {
        Specimen specimen = catalogue.specimen(run.specimenId());
        Map<Quantity, Value> given = PlannedSetup.given(run.plan(), run.progress());
        given.computeIfPresent(Quantity.INITIAL_SUCTION, (quantity, seen) -> corrected(run, seen));
        given.computeIfPresent(Quantity.BACK_PRESSURE, (quantity, seen) -> correctedBack(run, seen));
        Value.enter(given, Quantity.WET_MASS, specimen.wetMassG());
        Value.enter(given, Quantity.PARTICLE_DENSITY, specimen.series().sample().particleDensity());
        Map<Detail, String> details = PlannedSetup.details(run.plan());
        details.put(Detail.PREPARATION, specimen.series().preparation());
        details.put(Detail.APPARATUS, run.rig());
        Setup setup = new Setup(
                Integer.toString(specimen.position()),
                given,
                PlannedSetup.options(run.plan(), run.progress()),
                details,
                Stream.concat(log.findings(run.id()).stream(), gauges.of(run).stream())
                        .toList(),
                Setup.Numbering.SEQ);
        return new Dataset.Specimen(Terms.specimen(specimen.position()), setup, readings.of(run.id()), null);
    }
}
