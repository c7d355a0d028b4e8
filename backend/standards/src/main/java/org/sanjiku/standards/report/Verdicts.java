package org.sanjiku.standards.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.series.Series;

/** The tables of a report that say, for each specimen, how each requirement was kept. */
final class Verdicts {
    private Verdicts() {}

    static List<Report.Block> of(Series series) {
        List<Text> columns = Stream.of("limit", "worst", "when", "verdict")
                .<Text>map(key -> Text.phrase("conformance." + key))
                .toList();
        return IntStream.range(0, series.specimens().size())
                .filter(i -> !series.specimens().get(i).conduct().assessments().isEmpty())
                .<Report.Block>mapToObj(i -> new Report.Table(
                        new Text.Literal(series.label(i)),
                        columns,
                        series.specimens().get(i).conduct().assessments().stream()
                                .map(Verdicts::row)
                                .toList()))
                .toList();
    }

    private static Report.Row row(Assessment assessment) {
        Assessment.When when = assessment.when();
        return new Report.Row(
                assessment.clause(),
                assessment.title(),
                assessment.unit(),
                List.of(
                        Report.Cell.words(assessment.limit().isEmpty() ? null : assessment.limit()),
                        Report.Cell.words(assessment.worst()),
                        when == null ? Report.Cell.NONE : new Report.Cell(when.text(), null),
                        new Report.Cell(
                                Text.phrase("verdict." + assessment.status().key()), null)));
    }
}
