package org.sanjiku.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.testing.Jar;
import org.sanjiku.service.testing.LongRun;
import org.sanjiku.service.testing.TestLab;
import org.sanjiku.standards.report.Figure;
import tools.jackson.databind.JsonNode;

class OutlineTest {
    private static final int READINGS = 120_000;
    private static final TestLab LAB = TestLab.get();
    private static LongRun run;

    /** In three goes, so that buckets are taken up half full, and with its last readings beyond the outline. */
    @BeforeAll
    static void store() throws SQLException {
        run = LongRun.begun(LAB.manager, LAB.database, READINGS);
        int[] ends = {0, 12_345, 48_100, READINGS - 500};
        for (int i = 1; i < ends.length; i++) {
            int end = ends[i];
            run.store(LAB.database, ends[i - 1] + 1, end);
            await().atMost(Jar.PATIENCE).until(() -> {
                LAB.lab.bean(Outliner.class).follow();
                return LAB.lab.bean(Outline.class).covered(run.runId()) == end;
            });
        }
        run.store(LAB.database, READINGS - 499, READINGS);
    }

    private static JsonNode points(String figure, int line) {
        return LAB.operator
                .get("runs/" + run.runId() + "/figures/" + figure)
                .json()
                .at("/lines/" + line + "/points");
    }

    private static double greatest(JsonNode points, int axis) {
        return points.valueStream()
                .mapToDouble(point -> point.get(axis).asDouble())
                .max()
                .orElseThrow();
    }

    @Test
    void eachBucketOfEachLevelHasTheExtremesThatPlainSqlFinds() {
        assertThat(LAB.jdbc
                        .sql("""
with counts as materialized (select seq, raw_count(counts, 9) as x from reading where run_id = :run and seq <= :last),
    truth as (select level, seq >> (8 + level) as bucket, min(x), max(x), count(*) as readings from counts, unnest('{0,1,5,12}'::integer[]) level group by 1, 2),
    noted as (select level, bucket, min(x), max(x), readings from outline, unnest(seqs) seq join counts using (seq) where run_id = :run group by 1, 2, 5)
select count(*) || ' ' || count(noted.*) from truth left join noted using (level, bucket, min, max, readings)
""")
                        .params(Map.of("run", run.runId(), "last", READINGS - 500))
                        .query(String.class)
                        .single())
                .isEqualTo((467 + 234 + 15 + 1) + " " + (467 + 234 + 15 + 1));
    }

    @Test
    void theWholeRunIsDrawnFromAFewReadingsToItsEndWithNoSpikeLost() {
        assertThat(greatest(points("1", 2), 1)).isCloseTo(LongRun.PORE_SPIKE_KPA, within(0.03));
        assertThat(greatest(points("1", 2), 0)).isCloseTo((READINGS - 1) / 600.0, within(1e-4));
        assertThat(greatest(points("3", 0), 1))
                .as("the spike of load, by a reduction of every reading")
                .isCloseTo(
                        LAB.operator
                                .get("results/" + run.resultId())
                                .json()
                                .at("/specimens/0/results/compressive_strength_kpa/value")
                                .asDouble(),
                        withinPercentage(1e-4));
        assertThat(points("2", 0).get(0).get(0).asDouble())
                .as("the first reading on log time")
                .isCloseTo(1 / 600.0, within(1e-8));
    }

    @Test
    void aZoomGoesDownToSingleReadings() {
        assertThat(points("1?from=100.0008&to=100.2508", 0)
                        .valueStream()
                        .filter(point -> point.get(0).asDouble() > 100.0008
                                && point.get(0).asDouble() < 100.2508))
                .hasSize(150);
        assertThat(points("2?from=10.0008&to=10.2508", 0)
                        .valueStream()
                        .filter(point -> point.get(0).asDouble() > 10.0008
                                && point.get(0).asDouble() < 10.2508))
                .hasSize(150);
        assertThat(points("3?from=5&to=5.0304", 0)
                        .valueStream()
                        .filter(point ->
                                point.get(0).asDouble() > 5 && point.get(0).asDouble() < 5.0304))
                .hasSizeBetween(210, 222);
    }

    @Test
    void thePageCountsEveryReadingAndItsVerdictsComeFromThemAll() {
        await().atMost(Jar.PATIENCE).untilAsserted(() -> assertThat(
                        LAB.managerByPassword.get("/runs/" + run.runId()).text())
                .containsPattern("120,?000 readings")
                .contains("Strain at the end of shear")
                .doesNotContain("being worked out", "cover the first"));
    }

    @Test
    void theThreeTLinesAndTheVerdictsAreThoseOfEveryReadingInTheRunsPresentState() {
        RunCurves curves = LAB.lab.bean(RunCurves.class);
        Run finished = LAB.lab.bean(Runs.class).get(run.runId());
        LiveCurves page =
                await().atMost(Jar.PATIENCE).until(() -> curves.forPage(finished), live -> live.judged() == READINGS);
        List<Figure.Line> all = curves.whole(finished).figures().get(1).figure().lines();
        assertThat(page.figures().get(1).figure().lines()).hasSize(4).endsWith(all.get(1), all.get(2), all.get(3));

        LAB.jdbc
                .sql("update run set state = 'aborted' where id = ?")
                .param(run.runId())
                .update();
        try {
            assertThat(curves.forPage(LAB.lab.bean(Runs.class).get(run.runId())).verdicts())
                    .isEmpty();
        } finally {
            LAB.jdbc
                    .sql("update run set state = 'finished' where id = ?")
                    .param(run.runId())
                    .update();
        }
    }
}
