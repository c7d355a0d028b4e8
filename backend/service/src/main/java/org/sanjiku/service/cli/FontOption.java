package org.sanjiku.service.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.report.Fonts;
import org.sanjiku.service.report.PdfReport;
import picocli.CommandLine.Option;

/** Shared by the commands that make PDFs. */
final class FontOption {
    @Option(
            names = "--font",
            paramLabel = "FILE.ttf",
            defaultValue = "${env:SANJIKU_FONT}",
            description = "A TrueType font for Japanese text in PDFs (SANJIKU_FONT).")
    private @Nullable Path font;

    PdfReport pdfReport() {
        return new PdfReport(new Fonts(font));
    }
}
