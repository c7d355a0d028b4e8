package org.sanjiku.service.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.LongRun;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Reduced;

/** A long run's reduction is remembered, and must never outlive what it was made from. */
class LongResultTest {
    private static final int READINGS = 30_000;

    private final TestLab lab = TestLab.get();
    private LongRun run;

    private Evaluation evaluation() {
        return lab.lab
                .bean(Evaluator.class)
                .evaluate(lab.lab.bean(Results.class).get(run.resultId()));
    }

    private Reduced specimen() {
        return evaluation().series().specimens().get(0);
    }

    private double strengthKpa() {
        return specimen().results().number(Quantity.COMPRESSIVE_STRENGTH);
    }

    @Test
    void lateReadingsANewSizeAndEachNewCalibrationAllReachIt() throws SQLException {
        run = LongRun.begun(lab.manager, lab.database, READINGS);
        run.store(lab.database, 1, READINGS - 1);
        assertThat(specimen()).isSameAs(specimen());

        run.store(lab.database, READINGS, READINGS);
        assertThat(specimen().provenance().count()).isEqualTo(READINGS);

        double measuredKpa = strengthKpa();
        for (int gain : List.of(2, 3)) {
            lab.jdbc.sql("""
                    with fit as (insert into calibration (rig_id, channel, kind, a, b, c, adopted, sheet, actor)
                        select rig_id, 'axial_load_n', 'fit', 0, ?, 0, false, '{}', 'manager' from run where id = ? returning *)
                    insert into recalibration (run_id, calibration_id, channel, a, b, c, after_report, reason, actor)
                    select ?, id, channel, a, b, c, 0, 'The same reason', actor from fit
                    """).params(0.001 * gain, run.runId(), run.runId()).update();
            assertThat(strengthKpa()).isCloseTo(gain * measuredKpa, withinPercentage(1e-6));
        }

        assertThat(lab.operator.post(
                                "results/" + run.resultId() + "/specimens/1",
                                "{\"dry_mass_g\":290,\"failure\":\"Bulging\",\"diameter_mm\":100}")
                        .status)
                .isEqualTo(204);
        assertThat(specimen().results().number(Quantity.INITIAL_VOLUME))
                .isCloseTo(Math.PI / 4 * 100 * 100 * 100, withinPercentage(1e-9));
    }
}
