package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunState;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.series.Series;

/**
 * A result computed from what is stored now.
 *
 * @param runs none if it was imported
 * @param inputs the specimens that have readings to reduce, by position
 * @param series null while no specimen can be reduced
 */
record Evaluation(
        Result result,
        List<Run> runs,
        Map<Integer, Dataset.Specimen> inputs,
        Set<Integer> observed,
        @Nullable Series series,
        Map<Integer, Picture> photographs,
        List<Finding> missing) {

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
