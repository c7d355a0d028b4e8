package org.sanjiku.service.run;

import java.util.Map;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Specimen;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Setup;
import org.springframework.stereotype.Service;

/** A run as input to the reduction that files go through too. */
@Service
public class RunData {
    private final Catalogue catalogue;
    private final RunLog log;
    private final Readings readings;

    RunData(Catalogue catalogue, RunLog log, Readings readings) {
        this.catalogue = catalogue;
        this.log = log;
        this.readings = readings;
    }

    public Dataset.Specimen of(Run run) {
        Specimen specimen = catalogue.specimen(run.specimenId());
        Map<Quantity, Value> given = PlannedSetup.given(run.plan(), run.progress());
        Value.enter(given, Quantity.WET_MASS, specimen.wetMassG());
        Value.enter(given, Quantity.PARTICLE_DENSITY, specimen.series().sample().particleDensity());
        Map<Detail, String> details = PlannedSetup.details(run.plan());
        details.put(Detail.PREPARATION, specimen.series().preparation());
        details.put(Detail.APPARATUS, run.rig());
        Setup setup = new Setup(
                Integer.toString(specimen.position()),
                given,
                PlannedSetup.options(run.plan()),
                details,
                log.findings(run.id()),
                Setup.Numbering.SEQ);
        return new Dataset.Specimen(
                "specimen " + specimen.position(), setup, sink -> readings.forEach(run.id(), sink), null);
    }
}
