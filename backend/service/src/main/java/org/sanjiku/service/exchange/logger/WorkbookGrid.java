package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** One sheet of an xlsx workbook. A formula gives the value that was last computed for it. */
final class WorkbookGrid implements Grid {
    private static final int MOST_SHEETS = 50;
    private static final double MS_PER_DAY = 86_400_000;

    private final Folder folder;
    private final String name;
    private final Map<String, List<Row>> heads = new LinkedHashMap<>();
    private final Map<String, String> plainFormats = new HashMap<>();
    private final String chosen;

    private interface Work {
        void on(ReadableWorkbook workbook) throws IOException;
    }

    /** @param worksheet null takes the one with the most columns that are recognised */
    WorkbookGrid(Folder folder, String name, @Nullable String worksheet) {
        this.folder = folder;
        this.name = name;
        open(true, workbook -> {
            for (Sheet sheet : workbook.getSheets().limit(MOST_SHEETS).toList()) {
                try (var rows = sheet.openStream()) {
                    heads.put(
                            String.valueOf(sheet.getName()),
                            rows.map(this::row)
                                    .filter(row -> row.width() > 0)
                                    .limit(HEAD_ROWS)
                                    .toList());
                }
            }
        });
        if (heads.isEmpty() || (worksheet != null && !heads.containsKey(worksheet))) {
            throw new InvalidInput(
                    heads.isEmpty()
                            ? Sentence.of("logger.workbook.empty")
                            : Sentence.of(
                                    "logger.workbook.no_such_sheet",
                                    Numbers.quote(String.valueOf(worksheet)),
                                    String.join(", ", heads.keySet())));
        }
        chosen = worksheet != null
                ? worksheet
                : Collections.max(
                                heads.entrySet(), Map.Entry.comparingByValue(Comparator.comparingLong(Header::promise)))
                        .getKey();
    }

    /** A zip is read from its end, so it needs a file of its own. */
    private void open(boolean first, Work work) {
        try {
            Path copy = Files.createTempFile("sanjiku", ".xlsx");
            try (InputStream in = folder.open(name);
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
                if (first) {
                    WorkbookLimits.check(copy);
                }
                try (ReadableWorkbook workbook = new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, true))) {
                    work.on(workbook);
                }
            } finally {
                Files.delete(copy);
            }
        } catch (CallerFailure e) {
            throw (RuntimeException) requireNonNull(e.getCause());
        } catch (InvalidInput e) {
            throw e;
        } catch (IOException | RuntimeException e) { // The library has no one exception for a broken file.
            throw new InvalidInput(Sentence.of("logger.workbook.damaged"));
        }
    }

    /** Wraps an exception from the caller's own code, so that it is not reported as a damaged workbook. */
    private static final class CallerFailure extends RuntimeException {
        private static final long serialVersionUID = 1;

        CallerFailure(RuntimeException cause) {
            super(cause);
        }
    }

    private Row row(org.dhatim.fastexcel.reader.Row row) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (int i = 0; i < Math.min(row.getCellCount(), MOST_COLUMNS); i++) {
            Cell cell = row.getCell(i);
            boolean number = cell != null
                    && (cell.getType() == CellType.NUMBER || cell.getType() == CellType.FORMULA)
                    && cell.getValue() instanceof BigDecimal;
            String time = number ? time(cell) : null;
            typed.set(i, number && time == null);
            cells.add(
                    cell == null
                            ? ""
                            : time != null
                                    ? time
                                    : number
                                            ? cell.getRawValue()
                                            : cell.getType() == CellType.ERROR ? "#ERROR" : cell.getText());
        }
        return new Row(row.getRowNum(), cells, typed);
    }

    /** A date or a time is a number of days with a format. Null for any other number. */
    private @Nullable String time(Cell cell) {
        String format = plainFormats.computeIfAbsent(
                requireNonNullElse(cell.getDataFormatString(), ""),
                code -> code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|general", ""));
        double days = ((BigDecimal) cell.getValue()).doubleValue();
        if (format.isEmpty() || days < 0 || days > 1e6) {
            return null;
        }
        if (format.contains("y") || format.contains("d")) {
            return cell.asDate().format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        }
        long ms = Math.round(days * MS_PER_DAY);
        return format.contains("h") || format.contains("s")
                ? String.format(Locale.ROOT, "%d:%02d:%06.3f", ms / 3_600_000, ms / 60_000 % 60, ms % 60_000 / 1000.0)
                : null;
    }

    @Override
    public List<Row> head() {
        return requireNonNull(heads.get(chosen));
    }

    @Override
    public List<String> worksheets() {
        return Stream.concat(Stream.of(chosen), heads.keySet().stream())
                .distinct()
                .toList();
    }

    @Override
    public void scan(Consumer<Row> sink) {
        open(false, workbook -> {
            try (var rows = workbook.findSheet(chosen).orElseThrow().openStream()) {
                rows.map(this::row).forEach(row -> {
                    try {
                        sink.accept(row);
                    } catch (RuntimeException e) {
                        throw new CallerFailure(e);
                    }
                });
            }
        });
    }
}
