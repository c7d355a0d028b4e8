package org.sanjiku.service.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.Sheets;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.report.Figure;
import org.sanjiku.standards.series.EnvelopeChoice;
import org.sanjiku.standards.series.Series;

/** The PDFs are left in target/reports, for a person to look at. */
class PdfReportTest {
    private static final PdfReport PDF = new PdfReport(new Fonts(null));
    private static final double MM = 72 / 25.4;
    private static final Rectangle2D PRINTABLE = new Rectangle2D.Double(15.5 * MM, 5 * MM, 179 * MM, 286 * MM);
    private static final Rectangle2D BODY = new Rectangle2D.Double(0, 17 * MM, 210 * MM, 253 * MM);

    @TempDir
    Path folder;

    private static PdfReport.Pdf render(Dataset dataset, Series series, Language language) throws IOException {
        Letterhead letterhead =
                new Letterhead("株式会社 試験 Soil Testing Laboratory", Picture.logo(Sheets.picture(400, 200, "png")));
        return PDF.render(
                Composer.compose(series, "Sanjiku 9.9"),
                dataset.photographs(),
                letterhead,
                Text.phrase("report.reference", 12, 3, "2026-01-02"),
                language);
    }

    /** Each line of a list in clause-7/ is an item of the standard, then what the report must show for it. */
    @ParameterizedTest
    @CsvSource({
        "cd-200",
        "k0",
        "unsaturated-drained",
        "unsaturated-undrained-inner-cell",
        "torsion-drained-isotropic",
        "torsion-undrained-anisotropic"
    })
    void holdsEveryItemOfClauseSeven(String example) throws IOException {
        Dataset dataset = Specimens.of(folder, example, 4, Language.EN);
        String text = Pdfs.text(render(dataset, dataset.reduce(), Language.EN).bytes());
        List<String> items = new String(
                        PdfReportTest.class
                                .getResourceAsStream("clause-7/" + example + ".txt")
                                .readAllBytes(),
                        UTF_8)
                .lines()
                .toList();
        assertThat(items).hasSizeGreaterThan(10).allSatisfy(item -> {
            String[] parts = item.split("\\|", -1);
            assertThat(Arrays.stream(parts).skip(1).map(Pdfs::squeezed).filter(wanted -> !text.contains(wanted)))
                    .as("missing for item " + parts[0])
                    .isEmpty();
        });
    }

    static Stream<Arguments> everyShape() {
        List<String> examples = List.of(
                "cd-200",
                "cu",
                "k0",
                "unsaturated-drained",
                "unsaturated-undrained-inner-cell",
                "torsion-drained-isotropic",
                "torsion-undrained-anisotropic");
        return IntStream.range(0, examples.size())
                .boxed()
                .flatMap(i -> Stream.of(
                        Arguments.of(examples.get(i), i % 2 == 0 ? Language.EN : Language.JA, 6),
                        Arguments.of(examples.get(i), i % 2 == 0 ? Language.JA : Language.EN, 1),
                        Arguments.of(examples.get(i), i % 2 == 0 ? Language.JA : Language.EN, 2 + i % 4)));
    }

    @ParameterizedTest
    @MethodSource("everyShape")
    void fitsA4WithNothingOverlappingEveryGlyphEmbeddedAndEveryPageNumbered(
            String example, Language language, int count) throws IOException {
        Dataset dataset = Specimens.of(folder, example, count, language);
        PdfReport.Pdf pdf = render(dataset, dataset.reduce(), language);
        Files.write(
                Files.createDirectories(Path.of("target", "reports"))
                        .resolve(example + "-" + language.code() + "-" + count + ".pdf"),
                pdf.bytes());

        assertThat(pdf.missingGlyphs()).isEmpty();
        String text = Pdfs.text(pdf.bytes());
        assertThat(text)
                .contains(
                        "<b>kept</b>as_typed{0}",
                        "Sanjiku9.9",
                        Pdfs.squeezed(language == Language.JA ? Specimens.LONG_JAPANESE : Specimens.LONG_ENGLISH))
                .doesNotContain("#");
        try (PDDocument document = Loader.loadPDF(pdf.bytes())) {
            int pages = document.getNumberOfPages();
            for (int page = 1; page <= pages; page++) {
                assertThat(document.getPage(page - 1).getMediaBox().getWidth() / MM)
                        .isCloseTo(210, within(0.5));
                assertThat(document.getPage(page - 1).getMediaBox().getHeight() / MM)
                        .isCloseTo(297, within(0.5));
                assertThat(text)
                        .contains(language == Language.JA ? page + "/" + pages + "ページ" : "Page" + page + "of" + pages);
                List<TextPosition> characters = characters(document, page);
                assertThat(characters).hasSizeGreaterThan(100).allMatch(c -> c.getFont()
                        .isEmbedded());
                assertThat(characters).allMatch(c -> PRINTABLE.contains(ink(c)), "inside the margins");
                assertThat(characters).anyMatch(c -> BODY.contains(ink(c)), "between header and footer");
                assertThat(overlaps(characters))
                        .as("overlapping on page " + page)
                        .isEmpty();
            }
        }
    }

    private static List<TextPosition> characters(PDDocument document, int page) throws IOException {
        List<TextPosition> characters = new ArrayList<>();
        PDFTextStripper stripper = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition character) {
                characters.add(character);
            }
        };
        stripper.setStartPage(page);
        stripper.setEndPage(page);
        stripper.writeText(document, Writer.nullWriter());
        return characters.stream()
                .filter(character -> !Pdfs.squeezed(character.getUnicode()).isEmpty())
                .toList();
    }

    /** The middle of a character's box on the page, whichever way it is turned. */
    private static Rectangle2D ink(TextPosition character) {
        double width = character.getWidthDirAdj() / character.getTextMatrix().getScalingFactorX();
        Rectangle2D middle = new Rectangle2D.Double(0.15 * width, 0.05, 0.7 * width, 0.6);
        return character
                .getTextMatrix()
                .createAffineTransform()
                .createTransformedShape(middle)
                .getBounds2D();
    }

    private static List<String> overlaps(List<TextPosition> characters) {
        List<Map.Entry<Rectangle2D, TextPosition>> boxes = characters.stream()
                .map(character -> Map.entry(ink(character), character))
                .sorted(Comparator.comparingDouble(box -> box.getKey().getMinY()))
                .toList();
        List<String> found = new ArrayList<>();
        for (int i = 0; i < boxes.size(); i++) {
            Rectangle2D box = boxes.get(i).getKey();
            for (int j = i + 1; j < boxes.size() && boxes.get(j).getKey().getMinY() <= box.getMaxY(); j++) {
                if (box.intersects(boxes.get(j).getKey())) {
                    found.add(boxes.get(j).getValue() + " and " + boxes.get(i).getValue() + " at " + box.getBounds());
                }
            }
        }
        return found;
    }

    @Test
    void mohrCirclesAreRound() throws IOException {
        Series series = Specimens.of(folder, "cd-200", 3, Language.EN).reduce();
        Figure mohr = ReportView.of(Composer.compose(series, ""), Map.of(), Words.in(Language.EN)).figures().stream()
                .map(FigureView::figure)
                .filter(Figure::round)
                .findFirst()
                .orElseThrow();
        try (PDDocument document =
                Loader.loadPDF(FigureSheet.draw(List.of(mohr), new Fonts(null), Words.in(Language.EN)))) {
            String content = new String(document.getPage(0).getContents().readAllBytes(), StandardCharsets.ISO_8859_1);
            List<String> arcs = Pattern.compile("(?:[\\d.]+ [\\d.]+ [ml]\\n){50,}")
                    .matcher(content)
                    .results()
                    .map(MatchResult::group)
                    .toList();
            assertThat(arcs).hasSize(3).allSatisfy(arc -> {
                List<double[]> points = arc.lines()
                        .map(line -> Arrays.stream(line.split(" ", -1))
                                .limit(2)
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList();
                double radius = (points.get(points.size() - 1)[0] - points.get(0)[0]) / 2;
                assertThat(points).allSatisfy(p -> assertThat(
                                Math.hypot(p[0] - points.get(0)[0] - radius, p[1] - points.get(0)[1]))
                        .isCloseTo(radius, within(0.01)));
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"torsion-drained-isotropic, false", "torsion-undrained-anisotropic, true"})
    void drawsTheConsolidationPathOnlyWhereTheStressesMoved(String example, boolean drawn) throws IOException {
        Dataset dataset = Specimens.of(folder, example, 2, Language.EN);
        String text = Pdfs.text(render(dataset, dataset.reduce(), Language.EN).bytes());
        assertThat(text.contains("Axialstress–Lateralstress")).isEqualTo(drawn);
    }

    @Test
    void printsTheEngineersChoice() throws IOException {
        Dataset dataset = Specimens.of(folder, "cd-200", 8, Language.EN);
        EnvelopeChoice choice = new EnvelopeChoice(
                EnvelopeChoice.Kind.THROUGH_ORIGIN,
                new TreeSet<>(Set.of(5)),
                330.0,
                null,
                null,
                "Gravel in the specimen");
        byte[] pdf = render(dataset, dataset.reduce().choosing(Map.of("effective", choice)), Language.EN)
                .bytes();
        Files.write(Files.createDirectories(Path.of("target", "reports")).resolve("choice.pdf"), pdf);
        assertThat(Pdfs.text(pdf))
                .contains(
                        "cfixedat0",
                        "330kN/m²orlessarefittedapart",
                        "Leftoutbytheengineer:No.5.",
                        "Reason:Gravelinthespecimen",
                        "No.7No.8");
    }

    @Test
    void everyCharacterOfTheRealSheetsHasAGlyph() throws IOException {
        Fonts fonts = new Fonts(null);
        Set<String> missing = new TreeSet<>();
        try (Stream<Path> files = Files.list(Outside.shared("real/fukui"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".xml")).toList()) {
                ReportView.of(
                        Composer.compose(Inputs.read(file).reduce(), ""),
                        Map.of(),
                        Words.in(Language.JA).filtered(text -> fonts.printable(text, missing)));
            }
        }
        assertThat(missing).isEmpty();
    }

    /** Grain compresses as little as a real soil's does. */
    @Test
    void holdsAPhotographOfFullSize() throws IOException {
        BufferedImage grain = new BufferedImage(1200, 1600, BufferedImage.TYPE_INT_RGB);
        grain.setRGB(0, 0, 1200, 1600, new SplittableRandom(1).ints(1200 * 1600).toArray(), 0, 1200);
        Path sheet = Sheets.edited(
                folder, "cu", json -> json.putObject("failure").put("photograph", "after.jpg"), csv -> csv);
        ImageIO.write(grain, "jpg", folder.resolve("after.jpg").toFile());
        Dataset dataset = Inputs.read(sheet);
        assertThat(render(dataset, dataset.reduce(), Language.EN).bytes()).hasSizeGreaterThan(500_000);
    }
}
