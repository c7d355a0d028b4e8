package org.sanjiku.service.export;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.standards.calc.Quantity.AXIAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.B_VALUE;
import static org.sanjiku.standards.calc.Quantity.COHESION;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AIR;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_BACK;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_NET;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_SUCTION;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FAILURE_SUCTION;
import static org.sanjiku.standards.calc.Quantity.FAILURE_VOLUMETRIC_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FRICTION_ANGLE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SUCTION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOLUME;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.K0;
import static org.sanjiku.standards.calc.Quantity.LATERAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.SHEAR_START_EXCESS;
import static org.sanjiku.standards.calc.Quantity.START_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.START_VOLUME;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.TORSIONAL_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.UNDRAINED_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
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
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;

/** A series in AGS 4.1.1. Specimens that share an envelope are one TREG row, and each is a TRET row under it. */
final class AgsResults {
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

        Map<List<Optional<Envelope.Line>>, List<Integer>> sets = IntStream.range(
                        0, series.specimens().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Stream.of("effective", "total", "net")
                                .map(kind -> line(kind, i))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int reference = 0;
        for (var set : sets.entrySet()) {
            String name = String.valueOf(++reference);
            general(specimen("TREG", name), set.getKey(), set.getValue());
            set.getValue()
                    .forEach(index ->
                            data(specimen("TRET", name).key("TRET_TESN", String.valueOf(index + 1), "", "X"), index));
        }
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

    private String text(String heading, String text) {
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

    private AgsFile.Row specimen(String group, String reference) {
        return sample(group).key("SPEC_REF", reference, "", "X").key("SPEC_DPTH", "", "m", "2DP");
    }

    /** The line that was drawn for this specimen; for one that was left out of a single line, that line. */
    private Optional<Envelope.Line> line(String kind, int index) {
        Predicate<List<Envelope.Circle>> has = circles -> circles.stream().anyMatch(circle -> circle.index() == index);
        return series.envelopes().stream()
                .filter(envelope -> envelope.item().key().equals(kind) && has.test(envelope.circles()))
                .flatMap(envelope -> envelope.lines().stream()
                        .filter(line -> envelope.lines().size() == 1 || has.test(line.circles())))
                .findFirst();
    }

    private void general(AgsFile.Row row, List<Optional<Envelope.Line>> lines, List<Integer> specimens) {
        BiConsumer<Integer, List<String>> constants = (kind, names) -> {
            Optional<Envelope.Line> line = lines.get(kind);
            row.number(
                    names.get(0),
                    line.map(each -> each.cohesion().number()).orElse(null),
                    "kPa",
                    COHESION.rounding(),
                    kind == 0 ? null : "Cohesion intercept in " + names.get(2));
            row.number(
                    names.get(1),
                    line.map(each -> each.frictionAngle().number()).orElse(null),
                    "deg",
                    FRICTION_ANGLE.rounding(),
                    kind == 0 ? null : "Angle of friction in " + names.get(2));
        };
        String preparation = specimens.stream()
                .flatMap(i -> Stream.ofNullable(
                        series.specimens().get(i).setup().details().get(Detail.PREPARATION)))
                .distinct()
                .collect(Collectors.joining(" / "));
        row.text("SPEC_DESC", text("SPEC_DESC", export.heading(Heading.SOIL)))
                .text("SPEC_PREP", text("SPEC_PREP", preparation));
        type(row);
        constants.accept(0, List.of("TREG_COH", "TREG_PHI"));
        row.text("TREG_FCR", "Greatest " + (isTorsion() ? "shear stress" : "principal stress difference"))
                .text(
                        "TREG_REM",
                        (series.simulated() ? ENGLISH.say("report.simulated") + " " : "")
                                + findings("TREG_REM", "", false))
                .text("TREG_METH", Method.cited(series.method().code()))
                .text("TREG_LAB", text("TREG_LAB", export.get(Particular.PRODUCER)))
                .text(
                        "TREG_DEV",
                        Stream.concat(Stream.of(""), specimens.stream().map(series::label))
                                .map(label -> findings("TREG_DEV", label, true))
                                .filter(words -> !words.isEmpty())
                                .collect(Collectors.joining(" ")));
        constants.accept(1, List.of("TREG_CTOT", "TREG_PTOT", "total stress"));
        constants.accept(2, List.of("TREG_CNET", "TREG_PNET", "net stress"));
    }

    private boolean isTorsion() {
        return series.method().code().equals("JGS0551");
    }

    private void type(AgsFile.Row row) {
        String drainage = series.drainage().toString();
        String letter = drainage.substring(0, 1).toUpperCase(Locale.ROOT);
        switch (series.method().code()) {
            case "JGS0522" ->
                row.code(
                        "TREG_TYPE", "CIU", "Isotropically consolidated undrained compression without pwp measurement");
            case "JGS0523" ->
                row.code("TREG_TYPE", "CIUC", "Isotropically consolidated undrained compression with pwp measurement");
            case "JGS0524" ->
                row.code("TREG_TYPE", "CIDC", "Isotropically consolidated drained compression with pwp measurement");
            case "JGS0525" ->
                row.code(
                        "TREG_TYPE", "CAUC", "Anisotropically consolidated undrained compression with pwp measurement");
            case "JGS0527" ->
                row.code("TREG_TYPE", "UNSAT" + letter, "Unsaturated compression, " + drainage + " for pore water");
            default -> row.code("TREG_TYPE", "HCT" + letter, "Hollow cylinder torsional shear, " + drainage);
        }
    }

    /** One that cannot be written is still said to exist. */
    private String findings(String heading, String label, boolean deviations) {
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

    private void data(AgsFile.Row row, int index) {
        Reduced reduced = series.specimens().get(index);
        Columns in = new Columns(row, reduced.results());
        Columns compression = isTorsion() ? new Columns(row, new Ledger()) : in;
        Columns torsion = isTorsion() ? in : new Columns(row, new Ledger());
        Map<Detail, String> details = reduced.setup().details();
        boolean undrained = series.drainage() == Option.UNDRAINED;
        Ledger results = reduced.results();

        in.add("TRET_SDIA", INITIAL_DIAMETER, null);
        in.add("TRET_LEN", INITIAL_HEIGHT, null);
        row.text("TRET_IMC", results.has(INITIAL_WATER_CONTENT) ? results.reported(INITIAL_WATER_CONTENT) : "", "%");
        row.number("TRET_BDEN", in.ratio(1000, WET_MASS, INITIAL_VOLUME), "Mg/m3", Rounding.decimals(2), null);
        row.number("TRET_DDEN", in.ratio(1000, DRY_MASS, INITIAL_VOLUME), "Mg/m3", Rounding.decimals(2), null);
        row.text("TRET_SAT", text("TRET_SAT", details.getOrDefault(Detail.SATURATION_METHOD, "")))
                .text("TRET_CONS", text("TRET_CONS", details.getOrDefault(Detail.DRAINAGE_PATH, "")));
        in.add("TRET_CONP", LATERAL_CONSOLIDATION, null);
        in.add("TRET_CELL", CONSOLIDATION_CELL, null);
        Double startKpa = results.has(SHEAR_START_EXCESS)
                ? Double.valueOf(results.number(CONSOLIDATION_BACK) + results.number(SHEAR_START_EXCESS))
                : undrained ? null : in.times(1, CONSOLIDATION_BACK);
        row.number("TRET_PWPI", startKpa, "kPa", CONSOLIDATION_BACK.rounding(), null);
        row.number("TRET_STRR", compression.times(60, STRAIN_RATE), "%/hr", STRAIN_RATE.rounding(), null);
        compression.add("TRET_STRN", FAILURE_STRAIN, null);
        in.add("TRET_DEVF", COMPRESSIVE_STRENGTH, null);
        in.add("TRET_PWPF", FAILURE_PORE, null);
        in.add("TRET_STV", FAILURE_VOLUMETRIC_STRAIN, null);
        row.text(
                "TRET_REM",
                text("TRET_REM", details.getOrDefault(Detail.FAILURE, "")) + " "
                        + findings("TRET_REM", series.label(index), false));
        in.add("TRET_BACK", CONSOLIDATION_BACK, null);
        row.number(
                "TRET_VERT", in.ratio(100, CONSOLIDATION_HEIGHT_CHANGE, START_HEIGHT), "%", Rounding.decimals(1), null);
        row.number(
                "TRET_VOLM", in.ratio(100, CONSOLIDATION_VOLUME_CHANGE, START_VOLUME), "%", Rounding.decimals(1), null);
        in.add("TRET_BVAL", B_VALUE, null);
        in.add("TRET_IVR", INITIAL_VOID_RATIO, null);
        in.add("TRET_CVP", results.has(AXIAL_CONSOLIDATION) ? AXIAL_CONSOLIDATION : LATERAL_CONSOLIDATION, null);
        in.add("TRET_CRP", LATERAL_CONSOLIDATION, null);
        row.number(
                "TRET_CU",
                undrained && !results.has(CONSOLIDATION_SUCTION) ? in.times(0.5, COMPRESSIVE_STRENGTH) : null,
                "kPa",
                UNDRAINED_STRENGTH.rounding(),
                null);

        in.add("TRET_K0", K0, "Coefficient of earth pressure at rest");
        in.add("TRET_SUCI", INITIAL_SUCTION, "Initial suction");
        in.add("TRET_SUCC", CONSOLIDATION_SUCTION, "Suction at the end of consolidation");
        in.add("TRET_SUCF", FAILURE_SUCTION, "Suction at failure");
        in.add("TRET_AIRP", CONSOLIDATION_AIR, "Pore air pressure at the end of consolidation");
        in.add("TRET_NETP", CONSOLIDATION_NET, "Net lateral stress at the end of consolidation");
        in.add("TRET_IDIA", INITIAL_INNER_DIAMETER, "Inner diameter of a hollow cylinder");
        in.add("TRET_TAUF", TORSIONAL_STRENGTH, "Torsional shear strength");
        torsion.add("TRET_GAMF", FAILURE_STRAIN, "Shear strain at failure");
        row.number("TRET_GAMR", torsion.times(60, STRAIN_RATE), "%/hr", STRAIN_RATE.rounding(), "Rate of shear strain");
    }

    /** Results in a row, rounded as the report rounds them. */
    private record Columns(AgsFile.Row row, Ledger results) {
        void add(String heading, Quantity quantity, @Nullable String ours) {
            row.number(
                    heading,
                    times(1, quantity),
                    quantity.unit() == Unit.KPA ? "kPa" : quantity.unit().symbol(),
                    quantity.rounding(),
                    ours);
        }

        @Nullable
        Double times(double factor, Quantity quantity) {
            return results.has(quantity) ? factor * results.number(quantity) : null;
        }

        @Nullable
        Double ratio(double factor, Quantity part, Quantity whole) {
            return times(factor / results.number(whole), part);
        }
    }
}
