package org.sanjiku.service.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.sanjiku.service.exchange.SheetJson;

/** The examples' readings as other people's loggers would have written them. */
public final class Logs {
    /** For cd-200: each of its columns as a heading, with what one of that unit is in ours. */
    public static final String JAPANESE =
            "過程=1|経過時間(min)=60|セル圧(kgf/cm²)=98.0665|背圧(kN/m2)=1|間隙水圧(MPa)=1000|軸荷重(kgf)=9.80665|軸変位(cm)=10|体積変化(mL)=1000";

    public static final String ENGLISH =
            "Stage=1|Elapsed time (s)=1|Cell pressure (kPa)=1|Back pressure (kPa)=1|Pore pressure (kPa)=1|Axial load (kN)=1000|Axial displacement (mm)=1|Volume change (cm3)=1000";

    private Logs() {}

    public static String of(String example, String columns) throws IOException {
        List<String[]> units = Stream.of(columns.split("\\|", -1))
                .map(column -> column.split("=", -1))
                .toList();
        StringBuilder csv =
                new StringBuilder(units.stream().map(unit -> unit[0]).collect(Collectors.joining(",", "", "\n")));
        Files.readAllLines(Sheets.example(example).resolveSibling("readings.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> csv.append(IntStream.range(1, cells.length)
                        .mapToObj(i -> new BigDecimal(cells[i])
                                .divide(new BigDecimal(units.get(i)[1]), new MathContext(12))
                                .toPlainString())
                        .collect(Collectors.joining(",", cells[0] + ",", "\n"))));
        return csv.toString();
    }

    /** With the stages as the numbers 3, 4 and 5. */
    public static String numbered(String csv) {
        return csv.replace("b_check,", "3,").replace("consolidation,", "4,").replace("shear,", "5,");
    }

    /** What an example's sheet says besides its readings. */
    public static Map<String, String> fields(String example) throws IOException {
        Map<String, String> fields = SheetJson.fields(Files.readString(Sheets.example(example)));
        fields.remove("readings");
        return fields;
    }

    /** From the separate implementation. */
    public static double expected(String example, String result) {
        return Sheets.JSON
                .readTree(Sheets.example(example).resolveSibling("expected.json"))
                .required(result)
                .get("value")
                .asDouble();
    }

    public static byte[] workbook(String csv) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Logger", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Checked");
            Worksheet sheet = book.newWorksheet("Data");
            List<String> lines = csv.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(",", -1);
                for (int i = 0; i < cells.length; i++) {
                    if (cells[i].matches("-?[\\d.]+")) {
                        sheet.value(row, i, new BigDecimal(cells[i]));
                    } else {
                        sheet.value(row, i, cells[i]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    public static byte[] zip(Map<String, byte[]> files, Charset names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
            zip.setLevel(1);
            for (var file : new TreeMap<>(files).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
