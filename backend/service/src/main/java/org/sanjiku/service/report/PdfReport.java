package org.sanjiku.service.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.openhtmltopdf.extend.FSStream;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Report;
import org.sanjiku.standards.series.Heading;
import org.thymeleaf.context.Context;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** Lays a report out on A4. */
public final class PdfReport {
    private static final String FIGURES = "report://sheet/figures.pdf";
    /** The half-width characters of the project and of the sample that fit in the line at the top of each page. */
    private static final Map<Heading, Integer> RUNNING_WIDTH =
            new TreeMap<>(Map.of(Heading.PROJECT, 56, Heading.SAMPLE, 32));

    private final Fonts fonts;
    private final SpringTemplateEngine templates = new SpringTemplateEngine();

    /** A finished file. */
    public static final class Pdf {
        private final byte[] bytes;
        private final Set<String> missingGlyphs;

        private Pdf(byte[] bytes, Set<String> missingGlyphs) {
            this.bytes = bytes;
            this.missingGlyphs = missingGlyphs;
        }

        public byte[] bytes() {
            return bytes.clone();
        }

        /** Characters that no font has. Stand-ins are printed, with a note. */
        public Set<String> missingGlyphs() {
            return missingGlyphs;
        }
    }

    public PdfReport(Fonts fonts) {
        this.fonts = fonts;
        XRLog.setLoggingEnabled(false);
        ClassLoaderTemplateResolver resolver = new ClassLoaderTemplateResolver();
        resolver.setPrefix("templates/");
        resolver.setSuffix(".html");
        resolver.setCharacterEncoding(UTF_8.name());
        templates.setTemplateResolver(resolver);
    }

    /** @param reference what identifies this issue of the report, for the foot of each page */
    public Pdf render(
            Report report,
            Map<Integer, Picture> photographs,
            Letterhead letterhead,
            Text reference,
            Language language) {
        Set<String> missing = new TreeSet<>();
        Words words = Words.in(language).filtered(text -> fonts.printable(text, missing));
        ReportView view = ReportView.of(report, photographs, words);
        Context context = new Context(Locale.ROOT);
        context.setVariable("report", view);
        context.setVariable("words", words);
        context.setVariable("labName", words.html(new Text.Literal(letterhead.labName())));
        context.setVariable(
                "logo", letterhead.logo() == null ? null : letterhead.logo().dataUri());
        context.setVariable("running", words.html(new Text.Literal(running(report))));
        context.setVariable("reference", words.html(reference));
        context.setVariable("figures", FIGURES);
        try {
            byte[] figures = FigureSheet.draw(
                    view.figures().stream().map(FigureView::figure).toList(), fonts, words);
            context.setVariable(
                    "glyphNote",
                    missing.isEmpty()
                            ? null
                            : words.html(Text.phrase("report.missing_glyphs", String.join(", ", missing))));
            return new Pdf(layOut(inReadingOrder(templates.process("report/pdf", context)), figures), missing);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Keeps each subscript on its symbol's line. The engine also paints a line's own text before its children, which garbles a
     * search or a copy, so the text around a symbol becomes its siblings.
     */
    private static String inReadingOrder(String html) {
        // Each is tried only from the start of a word, since a photograph is one word of a million letters.
        return html.replaceAll(
                        "(?<![^\\s<>;\\u3000-\\uffff])[^\\s<>;\\u3000-\\uffff]++<sub>\\w+</sub>",
                        "<span class=\"symbol\">$0</span>")
                .replaceAll(
                        "(?<=>)([^<>]++)(?=<span class=\"symbol)|(?<=</sub></span>)([^<>]++)|(?<=>)([^<>]++)(?=<sub>)",
                        "<span>$0</span>");
    }

    private static String running(Report report) {
        return RUNNING_WIDTH.entrySet().stream()
                .flatMap(field -> Stream.ofNullable(report.heading().get(field.getKey()))
                        .map(text -> shortened(text, field.getValue())))
                .collect(Collectors.joining(" / "));
    }

    private static String shortened(String text, int width) {
        int end = text.length();
        while (TextTable.width(text.substring(0, end)) > width) {
            end = text.offsetByCodePoints(end, -1);
        }
        return end == text.length() ? text : text.substring(0, end) + "…";
    }

    private byte[] layOut(String html, byte[] figures) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PdfRendererBuilder builder = new PdfRendererBuilder()
                .withProducer(Software.NAME)
                .withHtmlContent(html, "report://sheet/")
                .toStream(out);
        for (int i = 0; i < fonts.faces().size(); i++) {
            builder.useFont(fonts.faces().get(i)::open, "face" + i, 400, BaseRendererBuilder.FontStyle.NORMAL, true);
        }
        builder.useFont(fonts.bold()::open, "face0", 700, BaseRendererBuilder.FontStyle.NORMAL, true);
        // The report's own figures and pictures are all that it may load.
        builder.useExternalResourceAccessControl(
                (uri, type) -> uri.equals(FIGURES) || uri.startsWith("data:"),
                ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI);
        builder.useExternalResourceAccessControl(
                (uri, type) -> true, ExternalResourceControlPriority.RUN_AFTER_RESOLVING_URI);
        builder.useUriResolver((base, uri) -> uri);
        builder.useProtocolsStreamImplementation(
                uri -> new FSStream() {
                    @Override
                    public InputStream getStream() {
                        return new ByteArrayInputStream(figures);
                    }

                    @Override
                    public Reader getReader() {
                        return new InputStreamReader(getStream(), UTF_8);
                    }
                },
                "report");
        builder.run();
        return out.toByteArray();
    }
}
