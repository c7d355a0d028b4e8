package org.sanjiku.service.export;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.delivery.AgsGroups;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;

/** A series in AGS 4.1.1: its project and sample, and the rows that its method asks for. */
final class AgsResults implements AgsGroups {
    private static final Words ENGLISH = Words.in(Language.EN);
    private static final String UNKNOWN = "UNKNOWN";

    private final Export export;
    private final Series series;
    private final AgsFile file = new AgsFile();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final Set<Sentence> unknown = new LinkedHashSet<>();

    AgsResults(Export export) {
        this.export = export;
        this.series = export.series();
    }

    Format.File file() {
        file.add("PROJ")
                .key("PROJ_ID", key(Particular.PROJECT_ID), "", "ID")
                .text("PROJ_NAME", text("PROJ_NAME", export.get(Particular.PROJECT)))
                .text("PROJ_CLNT", text("PROJ_CLNT", export.get(Particular.CLIENT)));
        file.add("TRAN")
                .text("TRAN_ISNO", "1")
                .key("TRAN_DATE", LocalDate.now(ZoneId.systemDefault()).toString(), "yyyy-mm-dd", "DT")
                .text("TRAN_PROD", required(Particular.PRODUCER))
                .text("TRAN_STAT", export.released() ? "Final" : "Draft")
                .text("TRAN_AGS", "4.1.1")
                .text("TRAN_RECV", required(Particular.RECIPIENT))
                .text("TRAN_DLIM", "|")
                .text("TRAN_RCON", "+")
                .text(
                        "TRAN_REM",
                        (series.simulated() ? ENGLISH.say("report.simulated") + " " : "") + "Computed by "
                                + Software.NAME);
        file.add("LOCA").key("LOCA_ID", key(Particular.LOCATION_ID), "", "ID");
        sample("SAMP").key("SAMP_BASE", depth(Particular.BOTTOM_M), "m", "2DP");

        MethodRegistry.withCode(series.method().code()).files().ags().accept(this);
        List<Sentence> warnings = new ArrayList<>();
        if (!leftOut.isEmpty()) {
            warnings.add(Sentence.of("export.not_ascii", String.join(", ", leftOut)));
        }
        if (!unknown.isEmpty()) {
            warnings.add(Sentence.of("export.unknown", Terms.commas(unknown)));
        }
        byte[] bytes = file.bytes();
        return new Format.File(out -> out.write(bytes), warnings);
    }

    String text(String heading, String text) {
        return AgsFile.spelt(text).orElseGet(() -> {
            leftOut.add(heading);
            return "";
        });
    }

    private String orUnknown(Particular particular, String text) {
        if (text.isEmpty()) {
            unknown.add(particular.term());
        }
        return text.isEmpty() ? UNKNOWN : text;
    }

    private String required(Particular particular) {
        return orUnknown(particular, AgsFile.plain(export.get(particular)).orElse(""));
    }

    /** Rows are matched by it, so it cannot be left out. */
    private String key(Particular particular) {
        String text = export.get(particular);
        return orUnknown(
                particular,
                AgsFile.plain(text)
                        .orElseThrow(() -> particular.ask(Sentence.of("export.key_not_ascii", Numbers.quote(text)))));
    }

    private String depth(Particular particular) {
        try {
            String metres = particular.check(export.get(particular));
            return particular == Particular.TOP_M
                            && orUnknown(particular, metres).equals(UNKNOWN)
                    ? ""
                    : metres;
        } catch (InvalidInput e) { // A data sheet's own may be any text.
            unknown.add(particular.term());
            return "";
        }
    }

    private AgsFile.Row sample(String group) {
        return file.add(group)
                .key("LOCA_ID", key(Particular.LOCATION_ID), "", "ID")
                .key("SAMP_TOP", depth(Particular.TOP_M), "m", "2DP")
                .key("SAMP_REF", key(Particular.SAMPLE_REF), "", "X")
                .key("SAMP_TYPE", "", "", "PA")
                .key("SAMP_ID", "", "", "ID");
    }

    @Override
    public Series series() {
        return series;
    }

    @Override
    public void consolidated(String type, String meaning) {
        new AgsConsolidated(this, type, meaning).write();
    }

    @Override
    public ResultRow add(String group, String reference, List<Integer> specimens) {
        return new ResultRow(
                group, sample(group).key("SPEC_REF", reference, "", "X").key("SPEC_DPTH", "", "m", "2DP"), specimens);
    }

    static String unit(Quantity quantity) {
        return switch (quantity.unit()) {
            case KPA -> "kPa";
            case DENSITY -> "Mg/m3";
            case MPA -> "MPa";
            case DEGREE -> "deg";
            default -> quantity.unit().symbol();
        };
    }

    /** One that cannot be written is still said to exist. */
    String findings(String heading, String label, boolean deviations) {
        return export.findings().stream()
                .filter(each -> each.getKey().equals(label) && (each.getValue().clause() != null) == deviations)
                .map(Map.Entry::getValue)
                .map(finding -> {
                    String words = text(heading, ENGLISH.plain(finding.text()));
                    String test = IntStream.range(0, series.specimens().size())
                            .filter(i -> deviations && series.label(i).equals(label))
                            .mapToObj(i -> "Test " + (i + 1) + ": ")
                            .findFirst()
                            .orElse("");
                    return test
                            + (words.isEmpty() ? "See the report." : words)
                            + (deviations ? " [" + text(heading, requireNonNull(finding.clause())) + "]" : "");
                })
                .distinct()
                .collect(Collectors.joining(" "));
    }

    final class ResultRow implements Row {
        final AgsFile.Row fields;
        private final String group;
        private final List<Integer> specimens;

        private ResultRow(String group, AgsFile.Row fields, List<Integer> specimens) {
            this.group = group;
            this.fields = fields;
            this.specimens = specimens;
        }

        private Ledger results() {
            return series.specimens().get(specimens.get(0)).results();
        }

        private Stream<String> said(int index, Detail detail) {
            return Stream.ofNullable(
                    series.specimens().get(index).setup().details().get(detail));
        }

        @Override
        public ResultRow key(String heading, String text) {
            fields.key(heading, text, "", "X");
            return this;
        }

        @Override
        public ResultRow code(String heading, String code, String meaning) {
            fields.code(heading, code, meaning);
            return this;
        }

        @Override
        public ResultRow result(String heading, Quantity quantity) {
            fields.number(
                    heading,
                    results().has(quantity) ? results().number(quantity) : null,
                    unit(quantity),
                    quantity.rounding(),
                    null);
            return this;
        }

        @Override
        public ResultRow resultAsText(String heading, Quantity quantity) {
            fields.text(heading, results().has(quantity) ? results().reported(quantity) : "", unit(quantity));
            return this;
        }

        @Override
        public ResultRow own(String heading, Quantity quantity, @Nullable Double value, String ours) {
            fields.number(heading, value, unit(quantity), quantity.rounding(), ours);
            return this;
        }

        @Override
        public ResultRow description() {
            String preparation = specimens.stream()
                    .flatMap(i -> said(i, Detail.PREPARATION))
                    .distinct()
                    .collect(Collectors.joining(" / "));
            fields.text("SPEC_DESC", text("SPEC_DESC", export.heading(Heading.SOIL)))
                    .text("SPEC_PREP", text("SPEC_PREP", preparation));
            return this;
        }

        @Override
        public ResultRow remarks(String heading, boolean ofSeries, boolean ofSpecimens) {
            List<String> parts = new ArrayList<>();
            if (ofSeries) {
                parts.add(series.simulated() ? ENGLISH.say("report.simulated") : "");
                parts.add(findings(heading, "", false));
            }
            for (int index : ofSpecimens ? specimens : List.<Integer>of()) {
                said(index, Detail.FAILURE).forEach(words -> parts.add(text(heading, words)));
                parts.add(findings(heading, series.label(index), false));
            }
            fields.text(heading, String.join(" ", parts));
            return this;
        }

        @Override
        public ResultRow deviations(String heading) {
            fields.text(
                    heading,
                    Stream.concat(Stream.of(""), specimens.stream().map(series::label))
                            .map(label -> findings(heading, label, true))
                            .filter(words -> !words.isEmpty())
                            .collect(Collectors.joining(" ")));
            return this;
        }

        @Override
        public ResultRow methodAndLab() {
            fields.text(group + "_METH", Method.cited(series.method().code()))
                    .text(group + "_LAB", text(group + "_LAB", export.get(Particular.PRODUCER)));
            return this;
        }
    }
}
