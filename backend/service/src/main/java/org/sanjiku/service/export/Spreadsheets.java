package org.sanjiku.service.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.series.Series;

/** Writes tables as xlsx and as CSV, a row at a time. Numbers are numbers, and no text is ever taken for a formula. */
final class Spreadsheets {
    private static final int MOST_ROWS = 1_048_576;
    private static final int FLUSH_ROWS = 1000;

    /** Beyond these a computed number shows only the noise of binary arithmetic. */
    private static final MathContext DIGITS = new MathContext(12);

    private Spreadsheets() {}

    /** One file: the results, an empty row, and the readings of all specimens. Its byte-order mark tells Excel that it is UTF-8. */
    static void csv(Tables tables, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        writer.write('\uFEFF');
        CSVPrinter printer = new CSVPrinter(writer, CSVFormat.EXCEL);
        Tables.Sink sink = (cells, heading) -> unchecked(() ->
                printer.printRecord(cells.stream().map(Spreadsheets::field).toList()));
        List<Quantity> columns = IntStream.range(0, tables.specimens())
                .boxed()
                .flatMap(i -> tables.columns(i).stream())
                .distinct()
                .sorted()
                .toList();
        checked(() -> {
            tables.results(sink);
            sink.row(List.of(), false);
            sink.row(tables.heading(columns), true);
            IntStream.range(0, tables.specimens()).forEach(i -> tables.readings(i, columns, sink));
        });
        printer.flush();
    }

    /** Excel computes a field that begins with one of these, also in their full-width forms, unless an apostrophe comes first. */
    private static String field(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return new BigDecimal(number, DIGITS).stripTrailingZeros().toPlainString();
        }
        String text = cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, "");
        return cell instanceof String && Numbers.tidy(text).matches("(?s)[\\p{Cc}\\s]*[-=+@].*") ? "'" + text : text;
    }

    /** A sheet of results, and one for each specimen. Readings beyond Excel's last row go on in a further sheet. */
    static void xlsx(Tables tables, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "Sanjiku", "1.0");
        checked(() -> {
            Pages results = new Pages(workbook, tables.resultsTitle(), List.of());
            tables.results(results);
            results.finish();
            for (int i = 0; i < tables.specimens(); i++) {
                List<Quantity> columns = tables.columns(i);
                Pages readings = new Pages(workbook, "No. " + (i + 1), tables.heading(columns));
                tables.readings(i, columns, readings);
                readings.finish();
            }
        });
        workbook.finish();
    }

    private static final class Pages implements Tables.Sink {
        private final Workbook workbook;
        private final String name;
        private final List<String> heading;
        private Worksheet sheet;
        private int page = 1;
        private int row;

        /** @param heading stands frozen at the top of each sheet; empty for the results */
        Pages(Workbook workbook, String name, List<String> heading) {
            this.workbook = workbook;
            this.name = name;
            this.heading = heading;
            sheet = workbook.newWorksheet(name);
            begin();
        }

        private void begin() {
            row = 0;
            IntStream.range(0, heading.isEmpty() ? 2 + 2 * Series.MOST_SPECIMENS : heading.size())
                    .forEach(column -> sheet.width(column, heading.isEmpty() && column == 0 ? 52 : 16));
            if (!heading.isEmpty()) {
                sheet.freezePane(0, 1);
                sheet.rowHeight(0, 48);
                row(heading, true);
            }
        }

        @Override
        public void row(List<? extends @Nullable Object> cells, boolean bold) {
            if (row == MOST_ROWS) {
                finish();
                sheet = workbook.newWorksheet(name + " (" + ++page + ")");
                begin();
            }
            for (int column = 0; column < cells.size(); column++) {
                Object cell = cells.get(column);
                if (cell instanceof String text) {
                    sheet.value(row, column, text);
                } else if (cell instanceof Number number) {
                    sheet.value(row, column, number);
                }
                if (cell instanceof BigDecimal shown) {
                    sheet.style(row, column)
                            .format(shown.scale() <= 0 ? "0" : "0." + "0".repeat(shown.scale()))
                            .set();
                } else if (bold) {
                    sheet.style(row, column).bold().wrapText(!heading.isEmpty()).set();
                }
            }
            if (++row % FLUSH_ROWS == 0) {
                unchecked(sheet::flush);
            }
        }

        void finish() {
            unchecked(sheet::finish);
        }
    }

    private interface Writing {
        void run() throws IOException;
    }

    private static void unchecked(Writing writing) {
        try {
            writing.run();
        } catch (IOException e) {
            throw new Unwritable(e);
        }
    }

    private static void checked(Runnable work) throws IOException {
        try {
            work.run();
        } catch (Unwritable e) {
            throw (IOException) requireNonNull(e.getCause());
        }
    }

    /** Not an {@code UncheckedIOException}, which the readers on its way would take for their own. */
    private static final class Unwritable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unwritable(IOException cause) {
            super(cause);
        }
    }
}
