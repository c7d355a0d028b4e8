package org.sanjiku.service.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.exchange.Picture;
import org.sanjiku.service.exchange.Upload;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.report.TextTable;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.series.EnvelopeDefaults;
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
            description =
                    "Test sheets (sheet.json), data sheets (XML), a logger's files (GDSLAB, CSV, TSV, xlsx), or zips of sheets.")
    private List<String> inputs;

    @Option(names = "--json", description = "Print a line of JSON for each input instead of a table.")
    private boolean json;

    @Option(names = "--series", description = "Treat all inputs as specimens of one sample.")
    private boolean series;

    @Option(names = "--out", paramLabel = "FILE", description = "Also write a .pdf, .xml, .ags, .xlsx or .csv.")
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

    @Option(
            names = "--octahedral",
            description = "For CU tests in total stress, fit octahedral shear stress on consolidation stress.")
    private boolean octahedral;

    @Option(
            names = "--origin-if-negative",
            description = "Draw an envelope through the origin where its fit gives c below 0.")
    private boolean originIfNegative;

    @CommandLine.Mixin
    private FontOption font;

    @CommandLine.Mixin
    private LoggerOptions logger;

    private boolean failed;

    /** @param asks whether a field that it asks for is given by an option, and not in a sheet */
    private record Input(String name, boolean asks, Supplier<Dataset> reader) {}

    @Override
    public Integer call() throws IOException {
        Language language = Language.withCode(lang);
        Output output = out == null
                ? null
                : new Output(
                        out, font.pdfReport(), new Letterhead(labName, readLogo()), language, logger.particulars());
        List<Input> all = gather();
        if (out != null) {
            refuseToWrite(out, all);
        }
        List<Map.Entry<String, Dataset>> good = new ArrayList<>();
        for (Input input : all) {
            try {
                Dataset dataset = input.reader.get();
                Series reduced = reduce(dataset);
                if (series) {
                    good.add(Map.entry(input.name, dataset));
                } else {
                    emit(input.name, dataset, reduced, language, output);
                }
            } catch (InvalidInput e) {
                fail(input.name + ": " + (input.asks ? LoggerOptions.withOption(e) : e.getMessage()));
            }
        }
        if (!good.isEmpty()) {
            Dataset merged =
                    Dataset.merge(good.stream().map(Map.Entry::getValue).toList());
            emit(good.get(0).getKey(), merged, reduce(merged), language, output);
        }
        return failed ? Sanjiku.BAD_INPUT : 0;
    }

    private Series reduce(Dataset dataset) {
        return dataset.reduce().withDefaults(new EnvelopeDefaults(octahedral, originIfNegative));
    }

    private void refuseToWrite(Path file, List<Input> all) throws IOException {
        if (all.size() > 1 && !series) {
            throw new InvalidInput(file + ": one report holds one series; add --series, or give one input");
        }
        for (String input : Files.exists(file) ? inputs : List.<String>of()) {
            if (Files.exists(Path.of(input)) && Files.isSameFile(file, Path.of(input))) {
                throw new InvalidInput(file + ": this is an input, and is not written over");
            }
        }
    }

    private List<Input> gather() {
        List<Input> all = new ArrayList<>();
        List<String> logs = new ArrayList<>();
        Folder here = name -> Files.newInputStream(Path.of(name));
        for (String input : inputs) {
            try {
                Path path = Path.of(input);
                if (Inputs.isArchive(path)) {
                    all.addAll(unzip(input, Inputs.unzip(path)));
                } else if (Inputs.isLoggerFile(path)) {
                    logs.add(input);
                    all.add(new Input(input, true, () -> Inputs.readLog(here, List.of(input), logger.fields())));
                } else {
                    all.add(new Input(input, false, () -> Inputs.read(path)));
                }
            } catch (InvalidInput | InvalidPathException e) {
                fail(input + ": " + e.getMessage());
            }
        }
        if (logger.joins(logs)) {
            all.removeIf(input -> logs.contains(input.name));
            all.add(new Input(String.join(" + ", logs), true, () -> Inputs.readLog(here, logs, logger.fields())));
        }
        if (!failed
                && !logger.fields().isEmpty()
                && all.stream().noneMatch(Input::asks)
                && inputs.stream().allMatch(input -> Files.exists(Path.of(input)))) {
            throw new InvalidInput(
                    "the options for " + String.join(", ", logger.fields().keySet())
                            + " apply to a logger's files only; a sheet says these itself");
        }
        return all;
    }

    /** Each data sheet of a delivery is an input of its own, and so is each logger file. Test sheets are one series. */
    private List<Input> unzip(String zip, Upload upload) {
        List<String> logs = upload.loggerFiles();
        if (!logs.isEmpty()) {
            return (logger.joins(logs) ? Stream.of(logs) : logs.stream().map(List::of))
                    .map(files -> new Input(
                            zip + "/" + String.join(" + ", files),
                            true,
                            () -> Inputs.readLog(upload.folder(), files, logger.fields())))
                    .toList();
        }
        List<String> sheets = upload.dataSheets();
        return sheets.size() < 2
                ? List.of(new Input(zip, false, upload::read))
                : sheets.stream()
                        .map(sheet -> new Input(zip + "/" + sheet, false, () -> upload.read(sheet)))
                        .toList();
    }

    private void say(String message) {
        spec.commandLine().getErr().println(message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
    }

    private void fail(String message) {
        say(message);
        failed = true;
    }

    private void emit(String file, Dataset dataset, Series reduced, Language language, @Nullable Output output)
            throws IOException {
        spec.commandLine()
                .getOut()
                .println(
                        json
                                ? ResultJson.of(file, reduced)
                                : file + "\n"
                                        + TextTable.of(Composer.compose(reduced, Software.NAME), Words.in(language)));
        if (output != null && failed) {
            fail(output.file() + ": not written, because a specimen of the series could not be read");
        } else if (output != null) {
            try {
                output.write(dataset, reduced).forEach(warning -> say(output.file() + ": warning: " + warning));
            } catch (InvalidInput e) {
                fail(output.file() + ": not written: " + LoggerOptions.withOption(e));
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
}
