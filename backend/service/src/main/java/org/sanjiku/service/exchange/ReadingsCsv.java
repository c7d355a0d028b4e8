package org.sanjiku.service.exchange;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Stage;

/** Streams a readings file: a header with {@code stage} and channel names, then a row for each reading. */
final class ReadingsCsv {
    private static final String STAGE = "stage";
    private static final int MOST_TITLE_LINES = 20;
    private static final int LONGEST_LINE = 100_000;
    private static final Pattern HEADER = Pattern.compile("(?i)(?:^|([,;\\t]))[\\s\"]*stage[ \"]*(?:([,;\\t])|$)");
    private static final Pattern COMMA_DECIMAL = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");

    private final Map<Integer, Quantity> columns = new TreeMap<>();
    private int stageColumn = -1;
    private int width;
    private char delimiter;
    /** The decimal mark that the file has used so far, or 0. */
    private char decimalMark;

    private ReadingsCsv() {}

    static void read(Folder folder, String name, Consumer<Measurement> sink) {
        try (BufferedReader reader =
                new BufferedReader(new LineLimit(Encodings.lenient(folder.open(name)), LONGEST_LINE))) {
            new ReadingsCsv().read(reader, sink);
        } catch (IOException e) {
            throw Folder.unreadable(e);
        } catch (UncheckedIOException e) {
            throw new InvalidInput("a quoted field is broken: "
                    + requireNonNullElse(e.getCause(), e).getMessage());
        }
    }

    private void read(BufferedReader reader, Consumer<Measurement> sink) throws IOException {
        long headerLine = readHeader(reader);
        try (CSVParser parser = format().parse(reader)) {
            for (CSVRecord row : parser) {
                long line = headerLine + parser.getCurrentLineNumber();
                if (row.stream().allMatch(String::isBlank)) {
                    continue;
                }
                Measurement measurement;
                try {
                    measurement = measurement(row, line);
                } catch (InvalidInput e) {
                    throw e.in("line " + line);
                }
                sink.accept(measurement);
            }
        }
    }

    private CSVFormat format() {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get();
    }

    private long readHeader(BufferedReader reader) throws IOException {
        for (int line = 1; line <= MOST_TITLE_LINES; line++) {
            String text = Numbers.tidy("|" + requireNonNullElse(reader.readLine(), ""))
                    .substring(1);
            Matcher header = HEADER.matcher(text);
            if (header.find() && text.contains("_")) {
                delimiter = requireNonNullElse(header.group(2), requireNonNullElse(header.group(1), ","))
                        .charAt(0);
                nameColumns(format().parse(new StringReader(text)).getRecords().get(0), line);
                return line;
            }
        }
        throw new InvalidInput("no header in the first " + MOST_TITLE_LINES
                + " lines; it names the columns, as in stage,time_s,axial_load_n");
    }

    private void nameColumns(CSVRecord header, int line) {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < header.size(); i++) {
            String name = key(header.get(i));
            Optional<Quantity> channel = Quantity.channels().stream()
                    .filter(each -> each.key().equals(name))
                    .findFirst();
            if ((channel.isPresent() || name.equals(STAGE)) && !seen.add(name)) {
                throw new InvalidInput("line " + line + ": the column " + name + " appears twice");
            }
            if (channel.isPresent()) {
                columns.put(i, channel.get());
            }
            stageColumn = name.equals(STAGE) ? i : stageColumn;
            width = name.isEmpty() ? width : i + 1;
        }
        if (stageColumn < 0) {
            throw new InvalidInput("line " + line + ": the header has no column named stage");
        }
    }

    private static String key(String text) {
        return Numbers.tidy(text).toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    }

    private Measurement measurement(CSVRecord row, long line) {
        if (row.size() < width || !row.stream().skip(width).allMatch(String::isBlank)) {
            throw new InvalidInput("the row has " + row.size() + " fields, but the header has " + width);
        }
        Stage stage = Stage.withKey(key(row.get(stageColumn)))
                .orElseThrow(() ->
                        new InvalidInput("the stage " + Numbers.quote(row.get(stageColumn)) + " is not known; use "
                                + Arrays.stream(Stage.values()).map(Stage::key).collect(Collectors.joining(", "))));
        Map<Quantity, Double> channels = new EnumMap<>(Quantity.class);
        columns.forEach((column, channel) -> {
            String text = Numbers.tidy(row.get(column));
            try {
                if (!text.isEmpty()) {
                    channels.put(channel, number(text));
                }
            } catch (InvalidInput e) {
                throw e.in(channel.key());
            }
        });
        return new Measurement(stage, line, channels);
    }

    /** A comma is the decimal mark only in a file that never uses a point: beside points, 1,234 could be either. */
    private double number(String text) {
        boolean comma = COMMA_DECIMAL.matcher(text).matches();
        if (comma || text.contains(".")) {
            char mark = comma ? ',' : '.';
            if (decimalMark != 0 && decimalMark != mark) {
                throw new InvalidInput(
                        Numbers.quote(text)
                                + " is ambiguous, as the file has both commas and points in its numbers; use one decimal mark and no thousands separators");
            }
            decimalMark = mark;
        }
        return Numbers.parse(comma ? text.replace(',', '.') : text);
    }
}
