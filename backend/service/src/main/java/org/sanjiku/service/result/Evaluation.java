package org.sanjiku.service.result;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunState;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.series.Series;
import tools.jackson.databind.JsonNode;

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

    /** Whether this is still all that it says, to the last digit. */
    boolean gives(String resultsJson) {
        return series != null
                && ResultJson.of(result.title(), series).toString().equals(resultsJson);
    }

    /** The same, whatever version has worded them. */
    boolean givesNumbersOf(String resultsJson) {
        return series != null
                && numbers(ResultJson.of(result.title(), series).toString()).equals(numbers(resultsJson));
    }

    private static List<JsonNode> numbers(String resultsJson) {
        return Wire.decode(resultsJson, JsonNode.class).findParents("reported");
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
