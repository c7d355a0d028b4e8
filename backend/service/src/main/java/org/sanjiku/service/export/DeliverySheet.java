package org.sanjiku.service.export;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.service.export.Particular.BOTTOM_M;
import static org.sanjiku.service.export.Particular.CLIENT;
import static org.sanjiku.service.export.Particular.CONTRACTOR;
import static org.sanjiku.service.export.Particular.DATUM;
import static org.sanjiku.service.export.Particular.ELEVATION_M;
import static org.sanjiku.service.export.Particular.ENDED_ON;
import static org.sanjiku.service.export.Particular.FOLDER;
import static org.sanjiku.service.export.Particular.LATITUDE;
import static org.sanjiku.service.export.Particular.LOCATION;
import static org.sanjiku.service.export.Particular.LONGITUDE;
import static org.sanjiku.service.export.Particular.POSITION_ACCURACY;
import static org.sanjiku.service.export.Particular.POSITION_METHOD;
import static org.sanjiku.service.export.Particular.PROJECT;
import static org.sanjiku.service.export.Particular.SAMPLE;
import static org.sanjiku.service.export.Particular.STARTED_ON;
import static org.sanjiku.service.export.Particular.TESTED_BY;
import static org.sanjiku.service.export.Particular.TOP_M;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.report.Figure;
import org.sanjiku.standards.report.Report;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Heading;
import org.sanjiku.standards.series.Series;

/** A data sheet of Japan's electronic delivery: its title block, constants, graphs and comments. The method writes its specimens. */
final class DeliverySheet implements SheetSource {
    private static final Words JAPANESE = Words.in(Language.JA);
    private static final int LONGEST_COMMENT = 1000;

    private final Export export;
    private final Series series;
    private final List<Sentence> missing = new ArrayList<>();
    private final List<Sentence> warnings = new ArrayList<>();

    private final DataSheet sheet;

    DeliverySheet(Export export) {
        this.export = export;
        this.series = export.series();
        this.sheet = MethodRegistry.withCode(series.method().code()).files().dataSheet();
    }

    @Override
    public Series series() {
        return series;
    }

    @Override
    public String japanese(Text text) {
        return JAPANESE.plain(text);
    }

    @Override
    public String imported(String element) {
        return export.dataset().delivery().getOrDefault(element, "");
    }

    @Override
    public void rows(int index, BiConsumer<Stage, Ledger> sink) {
        SheetRows.forEach(export, index, warnings, sink);
    }

    Format.File file() {
        DataSheet.Schema schema = sheet.schema();
        Element root = new Element(schema.root(), "").version(schema.version());
        title(root.open("標題情報").version(schema.version()));
        Element test = root.open("試験情報");
        sheet.writer().accept(this, test);
        List<String> comments = new ArrayList<>(
                series.simulated() ? List.of(Dataset.SIMULATED + JAPANESE.say("report.simulated")) : List.of());
        constants(test, comments);
        graphs(test, schema.version());
        export.findings().forEach(each -> comments.add(comment(each.getKey(), each.getValue())));
        comments.forEach(
                comment -> root.add("コメント", comment.substring(0, Math.min(comment.length(), LONGEST_COMMENT))));
        if (!missing.isEmpty()) {
            warnings.add(0, Sentence.of("export.left_empty", Terms.commas(missing)));
        }
        if (sheet.reading() instanceof DataSheet.ResultsOnly) {
            warnings.add(Sentence.of("export.units_assumed"));
        }
        byte[] bytes = root.document(schema.dtd() + "_" + schema.version() + ".DTD");
        return new Format.File(out -> out.write(bytes), warnings);
    }

    private static String comment(String label, Finding finding) {
        if (finding.text() instanceof Text.Phrase phrase && phrase.key().equals("finding.sheet_comment")) {
            return phrase.args().get(0);
        }
        return (label.isEmpty() ? "" : label + ": ")
                + JAPANESE.plain(finding.text())
                + (finding.clause() == null ? "" : " [" + finding.clause() + "]");
    }

    private String needed(Particular particular) {
        if (export.get(particular).isEmpty()) {
            missing.add(particular.term());
        }
        return export.get(particular);
    }

    private void need(Element parent, Particular... particulars) {
        Stream.of(particulars).forEach(particular -> parent.need(particular.element, needed(particular)));
    }

    /** What only an imported data sheet has. */
    private void carry(Element parent, String... elements) {
        Stream.of(elements).forEach(element -> parent.add(element, imported(element)));
    }

    private void title(Element title) {
        String method = series.method().code();
        title.need("試験コード", sheet.code())
                .need("試験名称", sheet.title())
                .add("規格番号", imported("規格番号"))
                .need("基準番号", export.dataset().delivery().getOrDefault("基準番号", Method.cited(method)));
        need(title, PROJECT, STARTED_ON, ENDED_ON, TESTED_BY, CONTRACTOR, CLIENT);
        Element place = title.open("位置情報");
        need(place, LOCATION, FOLDER);
        for (Particular angle : List.of(LONGITUDE, LATITUDE)) {
            String[] parts = (needed(angle) + "  ").split(" ", -1);
            place.open(angle.element)
                    .need(angle.element + "_度", parts[0])
                    .need(angle.element + "_分", parts[1])
                    .need(angle.element + "_秒", parts[2]);
        }
        Element taken = place.open("経緯度取得方法");
        need(taken, POSITION_METHOD);
        carry(taken, "経緯度取得方法_説明");
        need(place, POSITION_ACCURACY, DATUM, ELEVATION_M);
        place.add(SAMPLE.element, export.get(SAMPLE));
        carry(place, "試料連番", "試料採取情報");
        need(place, TOP_M, BOTTOM_M);
    }

    @Override
    public void addSample(Element test) {
        Element sample = test.open("試料情報");
        Function<Detail, String> said = detail -> series.specimens().stream()
                .flatMap(each -> Stream.ofNullable(each.setup().details().get(detail)))
                .distinct()
                .collect(Collectors.joining(" / "));
        List<String> densities = series.specimens().stream()
                .map(each -> new SheetNumbers(each.results()).exact(Quantity.PARTICLE_DENSITY))
                .distinct()
                .toList();
        if (densities.size() > 1) {
            warnings.add(Sentence.of("export.several_densities"));
        }
        sample.add("試料の状態", said.apply(Detail.CONDITION))
                .need("供試体の作製方法", said.apply(Detail.PREPARATION))
                .add("土質名称", export.heading(Heading.SOIL))
                .add("土粒子の密度", densities.size() > 1 ? "" : densities.get(0));
        carry(sample, "液性限界", "塑性限界", "最大乾燥密度", "最小乾燥密度");
    }

    /** A drained triaxial test's constants stand under 全応力, as labs write them. The sheet has room for one suction, and the others become comments. */
    private void constants(Element test, List<String> comments) {
        List<Envelope> envelopes = series.envelopes().stream()
                .filter(envelope -> !envelope.lines().isEmpty())
                .toList();
        Element constants = envelopes.isEmpty() ? new Element("", "") : test.open("強度定数");
        Set<String> written = new HashSet<>();
        for (Envelope envelope : envelopes) {
            String key = envelope.item().key();
            if (!written.add(key)) {
                envelope.lines()
                        .forEach(line -> comments.add(
                                "サクション " + requireNonNull(envelope.group()).reported() + " kN/m2: c = "
                                        + line.cohesion().reported() + " kN/m2, φ = "
                                        + line.frictionAngle().reported() + "°"));
                continue;
            }
            boolean drainedTriaxial =
                    sheet.reading() instanceof DataSheet.Consolidated && series.drainage() == Option.DRAINED;
            boolean primed = key.equals("effective") && !drainedTriaxial;
            Element stress = constants.open(primed ? "有効応力" : key.equals("net") ? "基底応力" : "全応力");
            for (Envelope.Line line : envelope.lines().stream()
                    .sorted(Comparator.comparing(each -> each.range() == Envelope.Range.OVERCONSOLIDATED))
                    .toList()) {
                String range = line.range() == Envelope.Range.OVERCONSOLIDATED ? "過圧密" : "正規圧密";
                String dash = primed ? "_dash" : "";
                stress.need(range + "_c" + dash, line.cohesion().reported())
                        .need(range + "_φ" + dash, line.frictionAngle().reported());
                stress.add(
                        range + "tan_φ",
                        primed
                                ? ""
                                : Rounding.decimals(3)
                                        .format(Math.tan(Math.toRadians(
                                                line.frictionAngle().number()))));
            }
            constants.add(
                    "強度定数_サクション",
                    envelope.group() == null ? "" : envelope.group().reported());
        }
    }

    /** The report's figures, each in the units that its axes name. */
    private void graphs(Element test, String version) {
        List<Figure> figures = Composer.compose(series, Software.NAME).sections().stream()
                .flatMap(section -> section.blocks().stream())
                .flatMap(block -> block instanceof Report.Figures all ? all.figures().stream() : Stream.<Figure>empty())
                .toList();
        for (int number = 1; number <= figures.size(); number++) {
            Figure figure = figures.get(number - 1);
            Element graph = test.open("グラフ").version(version);
            graph.open("グラフ基本情報").need("グラフ番号", String.valueOf(number)).need("グラフタイトル", JAPANESE.plain(figure.title()));
            List<Figure.Line> lines = figure.lines().stream()
                    .filter(line -> !line.points().isEmpty())
                    .toList();
            for (int i = 0; i < lines.size(); i++) {
                Figure.Line line = lines.get(i);
                Element data = graph.open("データ系列")
                        .need("データ項目番号", "1")
                        .need("X項目名", label(figure.x()))
                        .need("Y項目名", label(figure.y()))
                        .need("データ番号", String.valueOf(i + 1));
                data.add("データ名", line.name() == null ? "" : JAPANESE.plain(line.name()));
                line.points().forEach(point -> data.need("XY値", plotted(point.x()) + "," + plotted(point.y())));
                data.need("使用するX軸番号", "1").need("使用するY軸番号", "2");
            }
            axis(
                    graph,
                    1,
                    figure.x(),
                    lines.stream()
                            .flatMap(line -> line.points().stream())
                            .mapToDouble(Point::x)
                            .summaryStatistics());
            axis(
                    graph,
                    2,
                    figure.y(),
                    lines.stream()
                            .flatMap(line -> line.points().stream())
                            .mapToDouble(Point::y)
                            .summaryStatistics());
        }
    }

    private static void axis(Element graph, int number, Figure.Axis axis, DoubleSummaryStatistics values) {
        if (values.getCount() > 0) {
            graph.open("軸")
                    .need("軸番号", String.valueOf(number))
                    .need("軸の位置", "0" + number)
                    .open("目盛")
                    .need("最小値", plotted(axis.fromZero() ? Math.min(0, values.getMin()) : values.getMin()))
                    .need("最大値", plotted(values.getMax()))
                    .need("軸反転", axis.reversed() ? "01" : "00")
                    .need("使用する目盛", axis.logarithmic() ? "01" : "00");
        }
    }

    private static String label(Figure.Axis axis) {
        return JAPANESE.plain(axis.label())
                + (axis.unit() == Unit.NONE
                        ? ""
                        : " (" + Numbers.tidy(axis.unit().symbol()) + ")");
    }

    private static String plotted(double value) {
        return new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString();
    }
}
