package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunState;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.series.Series;

/**
 * A result computed from what is stored now.
 *
 * @param runs none if it was imported
 * @param inputs the specimens that have readings to reduce, by position
 * @param dataset the specimens that the series was reduced from
 * @param series null while no specimen can be reduced
 */
record Evaluation(
        Result result,
        List<Run> runs,
        Map<Integer, Dataset.Specimen> inputs,
        Set<Integer> observed,
        @Nullable Series series,
        Dataset dataset,
        List<Finding> missing) {

    Map<Integer, Picture> photographs() {
        return dataset.photographs();
    }

    /** Whether these are still its numbers, to the last digit. */
    boolean gives(String resultsJson) {
        return series != null
                && ResultJson.of(result.title(), series).toString().equals(resultsJson);
    }

    /** Whether no more specimens will join it. */
    public boolean concluded() {
        return runs.stream().allMatch(run -> run.state().isOver());
    }

    /** Whether there is all that a report needs. */
    public boolean complete() {
        return series != null
                && concluded()
                && runs.stream().allMatch(run -> run.state() != RunState.FINISHED || observed.contains(run.position()));
    }
}
