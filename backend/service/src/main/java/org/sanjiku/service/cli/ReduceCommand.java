package org.sanjiku.service.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.report.PdfReport;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.report.TextTable;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.report.Report;
import org.sanjiku.standards.series.Series;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(name = "reduce", description = "Computes results from files, with no server or database.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReduceCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Test sheets (sheet.json) or data sheets (XML).")
    private List<String> inputs;

    @Option(names = "--json", description = "Print a line of JSON for each input instead of a table.")
    private boolean json;

    @Option(names = "--series", description = "Treat all inputs as specimens of one sample.")
    private boolean series;

    @Option(names = "--out", paramLabel = "FILE.pdf", description = "Also write the report.")
    private @Nullable Path out;

    @Option(
            names = "--lang",
            paramLabel = "en|ja",
            defaultValue = "en",
            description = "The language of the table and the report.")
    private String lang;

    @Option(
            names = "--lab-name",
            paramLabel = "NAME",
            defaultValue = "",
            description = "The laboratory's name on the report.")
    private String labName;

    @Option(names = "--logo", paramLabel = "PICTURE", description = "The laboratory's logo on the report.")
    private @Nullable Path logo;

    @CommandLine.Mixin
    private FontOption font;

    private boolean failed;

    @Override
    public Integer call() throws IOException {
        Language language = Language.withCode(lang);
        if (out != null && !out.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
            throw new InvalidInput(out + ": --out writes .pdf only");
        }
        if (out != null && inputs.size() > 1 && !series) {
            throw new InvalidInput(out + ": one report holds one series; add --series, or give one input");
        }
        Printer printer = out == null ? null : new Printer(out, font.pdfReport(), new Letterhead(labName, readLogo()));
        List<Map.Entry<String, Dataset>> good = new ArrayList<>();
        for (String input : inputs) {
            try {
                Dataset dataset = Inputs.read(Path.of(input));
                Series reduced = dataset.reduce();
                if (series) {
                    good.add(Map.entry(input, dataset));
                } else {
                    emit(input, dataset, reduced, language, printer);
                }
            } catch (InvalidInput | InvalidPathException e) {
                complain(input + ": " + e.getMessage());
            }
        }
        if (!good.isEmpty()) {
            Dataset merged =
                    Dataset.merge(good.stream().map(Map.Entry::getValue).toList());
            emit(good.get(0).getKey(), merged, merged.reduce(), language, printer);
        }
        return failed ? Sanjiku.BAD_INPUT : 0;
    }

    private void complain(String message) {
        spec.commandLine().getErr().println(message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
        failed = true;
    }

    private void emit(String file, Dataset dataset, Series reduced, Language language, @Nullable Printer printer)
            throws IOException {
        Report report = Composer.compose(reduced, Software.NAME);
        spec.commandLine()
                .getOut()
                .println(json ? ResultJson.of(file, reduced) : file + "\n" + TextTable.of(report, Words.in(language)));
        if (printer != null && failed) {
            complain(printer.file() + ": not written, because a specimen of the series could not be read");
        } else if (printer != null) {
            Set<String> missing = printer.write(report, dataset, language);
            if (!missing.isEmpty()) {
                spec.commandLine()
                        .getErr()
                        .println(printer.file() + ": warning: no font has " + String.join(", ", missing)
                                + "; name a fuller one with --font");
            }
        }
    }

    private @Nullable Picture readLogo() {
        try {
            return logo == null ? null : Picture.logo(Folder.beside(logo).bytes(String.valueOf(logo.getFileName())));
        } catch (InvalidInput e) {
            throw e.in(String.valueOf(logo));
        }
    }

    private record Printer(Path file, PdfReport pdfReport, Letterhead letterhead) {
        /** Returns the characters that no font has. */
        Set<String> write(Report report, Dataset dataset, Language language) throws IOException {
            PdfReport.Pdf pdf = pdfReport.render(
                    report, dataset.photographs(), letterhead, new Text.Literal(Software.NAME), language);
            try {
                Files.write(file, pdf.bytes());
            } catch (FileSystemException e) {
                throw new IOException(
                        file + ": the report cannot be written there ("
                                + e.getClass().getSimpleName() + ")",
                        e);
            }
            return pdf.missingGlyphs();
        }
    }
}
