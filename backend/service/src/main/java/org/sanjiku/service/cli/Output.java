package org.sanjiku.service.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.export.Export;
import org.sanjiku.service.export.Format;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.report.PdfReport;
import org.sanjiku.service.report.Software;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.series.Series;

/** The file that {@code reduce --out} writes, of the kind that its extension names. */
record Output(
        Path file, PdfReport pdfReport, Letterhead letterhead, Language language, Map<String, String> particulars) {
    Output {
        if (!isPdf(file) && Format.ofFile(file.toString()).isEmpty()) {
            throw new InvalidInput(file + ": --out writes .pdf, .xml, .ags, .xlsx or .csv");
        }
    }

    private static boolean isPdf(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf");
    }

    /** It appears whole or not at all. Returns the warnings. */
    List<String> write(Dataset dataset, Series series) throws IOException {
        Format.File made = isPdf(file)
                ? pdf(dataset, series)
                : Format.ofFile(file.toString())
                        .orElseThrow()
                        .of(new Export(dataset, series, particulars, letterhead.labName(), language, false));
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                made.body().writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            throw new IOException(
                    file + ": the report cannot be written there ("
                            + e.getClass().getSimpleName() + ")",
                    e);
        } finally {
            Files.deleteIfExists(draft);
        }
        return made.warnings();
    }

    private Format.File pdf(Dataset dataset, Series series) {
        PdfReport.Pdf pdf = pdfReport.render(
                Composer.compose(series, Software.NAME),
                dataset.photographs(),
                letterhead,
                new Text.Literal(Software.NAME),
                language);
        return new Format.File(
                pdf.missingGlyphs().isEmpty()
                        ? List.of()
                        : List.of("no font has " + String.join(", ", pdf.missingGlyphs())
                                + "; name a fuller one with --font"),
                out -> out.write(pdf.bytes()));
    }
}
