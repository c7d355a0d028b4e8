package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.service.testing.Logs;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Sheets;

/** Seeded damage to each kind of input. {@code -Dsanjiku.cases} and {@code -Dsanjiku.seed} make it longer, or another. */
class FuzzTest {
    private static final List<String> TOKENS = List.of(
            "",
            "-",
            "1e999",
            "-1e308",
            "1e-320",
            "NaN",
            "0",
            "-1",
            "\"",
            "\n",
            "\0",
            ",",
            ";",
            "\t",
            "1,234",
            "99:99",
            "2024-13-45 1:00",
            "<",
            "</a>",
            "&",
            "{",
            "[",
            "null",
            "三",
            "\uFEFF",
            "9".repeat(400),
            "shear",
            "(kN)");

    @TempDir
    Path folder;

    private static byte[] damaged(byte[] sound, SplittableRandom random) {
        byte[] bytes = sound.clone();
        for (int n = random.nextInt(1, 4); n > 0 && bytes.length > 1; n--) {
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 300));
            switch (random.nextInt(6)) {
                case 0 -> bytes[at] = (byte) random.nextInt(256);
                case 1 -> bytes = Arrays.copyOf(bytes, at);
                default -> {
                    String text = new String(bytes, ISO_8859_1);
                    Matcher number = Pattern.compile("[\\d.]+").matcher(text);
                    boolean whole = random.nextBoolean() && number.find(at);
                    String token =
                            new String(TOKENS.get(random.nextInt(TOKENS.size())).getBytes(UTF_8), ISO_8859_1);
                    bytes = (text.substring(0, whole ? number.start() : at)
                                    + token
                                    + text.substring(
                                            whole ? number.end() : Math.min(text.length(), at + random.nextInt(20))))
                            .getBytes(ISO_8859_1);
                }
            }
        }
        return bytes;
    }

    /** One entry of a zip, so that the damage gets past its checksums. */
    private byte[] damagedInside(byte[] zip, SplittableRandom random) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipFile in = new ZipFile(Files.write(folder.resolve("sound"), zip).toFile())) {
            for (ZipEntry entry : in.stream().toList()) {
                entries.put(entry.getName(), in.getInputStream(entry).readAllBytes());
            }
        }
        entries.compute(
                List.copyOf(entries.keySet()).get(random.nextInt(entries.size())),
                (name, bytes) -> damaged(bytes, random));
        return Logs.zip(entries, UTF_8);
    }

    private static byte[] sound(String name) throws IOException {
        String log = "Height (mm),101.08\nDiameter (mm),49.39\n" + Logs.of("cd-200", Logs.JAPANESE);
        return switch (name) {
            case "log.csv" -> log.getBytes(UTF_8);
            case "log.xlsx" -> Logs.workbook(log);
            case "log.gds" ->
                Files.readAllLines(Outside.shared("real/gds/cu-clay.gds"), ISO_8859_1).stream()
                        .filter(line -> !line.matches("\"\\d.*") || line.hashCode() % 25 == 0)
                        .collect(Collectors.joining("\r\n"))
                        .getBytes(ISO_8859_1);
            case "sheet.xml" -> Sheets.dataSheet().getBytes(UTF_8);
            case "sheet.json" -> Files.readAllBytes(Sheets.example("torsion-drained-isotropic"));
            default -> Logs.zip(Map.of("a/1.xml", sound("sheet.xml"), "b/2.xml", sound("sheet.xml")), UTF_8);
        };
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "log.csv | --method=JGS0524",
                "log.xlsx | --method=JGS0524",
                "log.gds | --method=JGS0523 --stages=consolidation=4,shear=5",
                "sheet.xml | --lang=ja",
                "sheet.json | --lang=en",
                "delivery.zip | --lang=en"
            })
    void aDamagedFileGivesAResultOrOneClearLine(String name, String options) throws IOException {
        Files.copy(
                Sheets.example("torsion-drained-isotropic").resolveSibling("readings.csv"),
                folder.resolve("readings.csv"));
        SplittableRandom random = new SplittableRandom(Long.getLong("sanjiku.seed", 1));
        byte[] sound = sound(name);
        Set<Integer> statuses = new TreeSet<>();
        for (int n = 0; n < Integer.getInteger("sanjiku.cases", 40); n++) {
            Path file = Files.write(
                    folder.resolve(name),
                    n == 0
                            ? sound
                            : sound[0] == 'P' && n % 3 > 0 ? damagedInside(sound, random) : damaged(sound, random));
            Reduce run = Reduce.run(Stream.concat(Stream.of(("--json " + options).split(" ", -1)), Stream.of(file))
                    .toArray());
            statuses.add(run.status());
            assertThat(run.errors())
                    .as("case %d", n)
                    .hasSizeLessThanOrEqualTo(2)
                    .noneMatch(line -> line.matches(".*(Exception|java\\.|Cannot invoke|out of bounds).*")
                            || line.length() > 1500);
            assertThat(run.out())
                    .as("case %d", n)
                    .doesNotContainPattern("\"(value|reported|worst)\":\"?-?(NaN|Infinity)");
            assertThat(run.errors().isEmpty()).as("case %d", n).isEqualTo(run.status() == 0);
        }
        assertThat(statuses).containsExactly(0, 2);
    }
}
