package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Encodings;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;

/** CSV, TSV or columns separated by spaces, in any encoding that {@link Encodings} finds. */
final class TextGrid implements Grid {
    private static final int HEAD_BYTES = 1 << 18;
    private static final int LONGEST_ROW = 100_000;
    private static final int LONGEST_SPACED_ROW = 4000;

    private final Folder folder;
    private final String name;
    private final Charset charset;
    private final char delimiter;
    private final @Nullable SpacedTable spaced;
    private final List<Row> head;

    /** @param headings those of columns separated by spaces, where a person has listed them */
    TextGrid(Folder folder, String name, @Nullable String headings) {
        this.folder = folder;
        this.name = name;
        byte[] bytes = folder.head(name, HEAD_BYTES);
        charset = Encodings.ofTable(bytes);
        String text = new String(bytes, charset).replace("\uFEFF", "");
        if (bytes.length < HEAD_BYTES && text.isBlank()) {
            throw new InvalidInput(Sentence.of("logger.empty"));
        }
        String whole = bytes.length < HEAD_BYTES
                ? text
                : text.substring(0, Math.max(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'))));
        delimiter = Collections.max(List.of(',', '\t', ';'), Comparator.comparingLong(each -> fit(rows(whole, each))));
        List<Row> delimited = rows(whole, delimiter);
        List<String> texts = whole.lines().toList();
        List<SpacedLine> lines = IntStream.range(0, texts.size())
                .mapToObj(i -> new SpacedLine(i + 1L, texts.get(i)))
                .filter(line -> !line.isBlank())
                .limit(HEAD_ROWS)
                .toList();
        SpacedTable table = isSpaced(lines, delimited) ? new SpacedTable(lines, headings) : null;
        spaced = table;
        head = table == null
                ? delimited
                : lines.stream().map(table::row).filter(row -> row.width() > 0).toList();
    }

    /** Whether more rows of readings have spaces between their numbers than a delimiter. */
    private static boolean isSpaced(List<SpacedLine> lines, List<Row> delimited) {
        Set<Long> spaced = lines.stream()
                .filter(line -> line.text().length() <= LONGEST_SPACED_ROW && line.isReadings())
                .map(SpacedLine::number)
                .collect(Collectors.toSet());
        long others = delimited.stream()
                .filter(row -> row.isData() && !spaced.contains(row.line()))
                .count();
        return spaced.size() > Math.max(1, others);
    }

    /** Decimal commas split a row of semicolons into numbers too, but leave the semicolons inside them. */
    private static long fit(List<Row> rows) {
        return rows.stream()
                .mapToLong(row -> row.numerals()
                        - 2
                                * row.filled()
                                        .filter(text -> text.contains(";") || text.contains("\t"))
                                        .count())
                .sum();
    }

    private static CSVFormat.Builder format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrailingData(true);
    }

    private static List<Row> rows(String text, char delimiter) {
        try (CSVParser parser = format(delimiter).setLenientEof(true).get().parse(new StringReader(text))) {
            return parser.stream()
                    .map(record -> row(parser, record))
                    .filter(row -> row.width() > 0)
                    .limit(HEAD_ROWS)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Row row(CSVParser parser, CSVRecord record) {
        return new Row(parser.getCurrentLineNumber(), Arrays.asList(record.values()), Row.NONE_TYPED);
    }

    @Override
    public List<Row> head() {
        return head;
    }

    @Override
    public void scan(Consumer<Row> sink) {
        try (BufferedReader text = new BufferedReader(new InputStreamReader(folder.open(name), charset))) {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            RowLimit limited = new RowLimit(text);
            if (spaced != null) {
                BufferedReader lines = new BufferedReader(limited);
                long number = 0;
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    limited.startRow(++number + 1);
                    sink.accept(spaced.row(new SpacedLine(number, line)));
                }
                return;
            }
            CSVParser parser = format(delimiter).get().parse(limited);
            for (CSVRecord record : parser) {
                limited.startRow(parser.getCurrentLineNumber() + 1);
                sink.accept(row(parser, record));
            }
        } catch (IOException e) {
            throw Folder.unreadable(e);
        } catch (UncheckedIOException e) {
            IOException cause = requireNonNull(e.getCause());
            throw cause instanceof CSVException
                    ? new InvalidInput(Sentence.of("logger.open_quote", cause.getMessage()))
                    : Folder.unreadable(cause);
        }
    }

    /** Refuses a row that never ends, before it fills the memory. */
    private static final class RowLimit extends FilterReader {
        private long line = 1;
        private int length;

        RowLimit(Reader in) {
            super(in);
        }

        void startRow(long next) {
            line = next;
            length = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int count) throws IOException {
            if (length > LONGEST_ROW) {
                throw new InvalidInput(Sentence.of("logger.long_row", Terms.line(line), LONGEST_ROW));
            }
            int read = super.read(buffer, offset, count);
            length += read;
            return read;
        }
    }
}
