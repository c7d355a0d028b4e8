package org.sanjiku.standards.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Provenance;
import org.sanjiku.standards.series.Series;

/** Fills a method's layout with a series' results. */
public final class Composer {
    private final Series series;
    private final Tables tables;

    private Composer(Series series) {
        this.series = series;
        this.tables = new Tables(series);
    }

    /** @param software the name and version that computed it */
    public static Report compose(Series series, String software) {
        Composer composer = new Composer(series);
        List<Report.Section> sections = new ArrayList<>();
        series.layout().sections().forEach((key, items) -> {
            if (key.equals("deviations")) {
                sections.add(new Report.Section("conformance", Verdicts.of(series)));
            }
            sections.add(new Report.Section(key, composer.blocks(items, sections.isEmpty())));
            if (key.equals("strength") && !series.published().specimens().isEmpty()) {
                sections.add(new Report.Section("comparison", List.copyOf(composer.tables.comparison())));
            }
        });
        sections.add(new Report.Section("provenance", List.of(composer.provenance(software))));
        sections.removeIf(section -> section.blocks().isEmpty());
        String code = series.method().code();
        return new Report(
                Text.phrase("method." + code
                        + (series.method().drainages().size() > 1
                                ? "." + series.drainage().name().toLowerCase(Locale.ROOT)
                                : "")),
                Method.cited(code),
                series.heading(),
                IntStream.range(0, series.specimens().size())
                        .mapToObj(series::label)
                        .toList(),
                sections,
                series.simulated());
    }

    /** A section's numbers come first, then its envelopes and notes, then its figures. */
    private List<Report.Block> blocks(List<Item> items, boolean first) {
        List<Report.Block> blocks = new ArrayList<>(tables.of(items, first));
        if (first && !notRecomputed().isEmpty()) {
            blocks.add(0, new Report.Notes("", notRecomputed(), null));
        }
        List<Figure> figures = new ArrayList<>();
        for (Item item : items) {
            figure(item).filter(Figure::showsAnything).ifPresent(figures::add);
            if (item instanceof Item.Steps steps) {
                blocks.addAll(tables.steps(steps));
            } else if (item instanceof Item.Circles) {
                series.envelopes().stream()
                        .filter(e -> e.item().equals(item))
                        .forEach(e -> blocks.addAll(new EnvelopeBlocks(series, e).blocks()));
            } else if (item instanceof Item.Photographs) {
                blocks.add(new Report.Photographs(item.clause()));
            } else if (item instanceof Item.Deviations || item instanceof Item.Remarks) {
                blocks.add(findings(item.clause(), item instanceof Item.Deviations));
            }
        }
        if (!figures.isEmpty()) {
            blocks.add(new Report.Figures(figures));
        }
        return blocks;
    }

    /** A line for each specimen whose file holds no measured readings. */
    private List<Text> notRecomputed() {
        return IntStream.range(0, series.specimens().size())
                .filter(i -> series.specimens().get(i).setup().has(Option.NOT_RECOMPUTED))
                .<Text>mapToObj(i -> Text.phrase("report.not_recomputed", series.label(i)))
                .toList();
    }

    private Optional<Figure> figure(Item item) {
        if (item instanceof Item.Plot plot) {
            return Optional.of(Figures.plot(series, plot));
        }
        if (item instanceof Item.Construction) {
            return Optional.of(Figures.construction(series, item.clause()));
        }
        if (item instanceof Item.StepPlot plot) {
            return Figures.steps(series, plot);
        }
        return item instanceof Item.Summary summary ? Optional.of(Figures.summary(series, summary)) : Optional.empty();
    }

    /** The same finding on several specimens is said once. */
    private Report.Notes findings(String clause, boolean deviations) {
        Map<Finding, List<String>> specimensOf = new LinkedHashMap<>();
        series.allFindings().forEach(finding -> specimensOf.put(finding, new ArrayList<>()));
        for (int i = 0; i < series.specimens().size(); i++) {
            for (Finding finding : series.specimens().get(i).findings()) {
                specimensOf.computeIfAbsent(finding, f -> new ArrayList<>()).add(series.label(i));
            }
        }
        List<Text> lines = new ArrayList<>(deviations ? notRecomputed() : List.of());
        specimensOf.forEach((finding, labels) -> {
            if ((finding.clause() != null) == deviations) {
                List<Text> parts = new ArrayList<>();
                if (!labels.isEmpty()) {
                    parts.add(new Text.Literal(String.join(", ", labels) + ":"));
                }
                parts.add(finding.text());
                if (finding.clause() != null) {
                    parts.add(Text.phrase(
                            finding.clause().startsWith("JGS") ? "report.clause_elsewhere" : "report.clause",
                            finding.clause()));
                }
                lines.add(new Text.Joined(parts));
            }
        });
        return new Report.Notes(
                clause,
                lines.isEmpty()
                        ? List.of(Text.phrase(deviations ? "report.no_deviations" : "report.no_remarks"))
                        : lines,
                null);
    }

    private Report.Notes provenance(String software) {
        List<Text> lines = new ArrayList<>(List.of(Text.phrase("report.software", software)));
        for (int i = 0; i < series.specimens().size(); i++) {
            Provenance from = series.specimens().get(i).provenance();
            if (from.count() == 0) {
                continue;
            }
            lines.add(Text.phrase(
                    "report.readings." + from.numbering().key(),
                    series.label(i),
                    from.count(),
                    from.first(),
                    from.last(),
                    from.sha256()));
        }
        return new Report.Notes("", lines, null);
    }
}
