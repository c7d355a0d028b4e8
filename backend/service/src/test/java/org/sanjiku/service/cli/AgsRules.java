package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.sanjiku.service.testing.Outside;

/** Reads an AGS file, and holds it against the format's rules and its standard dictionary. */
final class AgsRules {
    private AgsRules() {}

    /** Each group's rows by heading, its UNIT and TYPE rows first. */
    private static Map<String, List<Map<String, String>>> groups(String text) throws IOException {
        Map<String, List<Map<String, String>>> groups = new LinkedHashMap<>();
        List<Map<String, String>> rows = new ArrayList<>();
        List<String> headings = List.of();
        for (CSVRecord line : CSVFormat.DEFAULT.parse(new StringReader(text))) {
            if (line.get(0).equals("GROUP")) {
                rows = new ArrayList<>();
                assertThat(groups.put(line.get(1), rows)).isNull();
            } else if (line.get(0).equals("HEADING")) {
                headings = line.toList();
            } else {
                assertThat(line.size()).isEqualTo(headings.size());
                assertThat(line.get(0)).isEqualTo(rows.isEmpty() ? "UNIT" : rows.size() == 1 ? "TYPE" : "DATA");
                Map<String, String> row = new LinkedHashMap<>();
                for (int i = 1; i < headings.size(); i++) {
                    assertThat(row.put(headings.get(i), line.get(i))).isNull();
                }
                rows.add(row);
            }
        }
        return groups;
    }

    private static List<Map<String, String>> data(Map<String, List<Map<String, String>>> groups, String group) {
        return groups.getOrDefault(group, List.of()).stream().skip(2).toList();
    }

    private static List<String> column(List<Map<String, String>> rows, String... headings) {
        return rows.stream()
                .map(row -> Stream.of(headings).map(row::get).collect(Collectors.joining("|")))
                .toList();
    }

    private static List<Map<String, String>> standard;

    /** Returns the data of each group. */
    static Function<String, List<Map<String, String>>> check(Path file) throws IOException {
        standard = standard != null
                ? standard
                : data(
                        groups(Files.readString(
                                Outside.shared("real/ags4/Standard_dictionary_v4_1_1.ags"), ISO_8859_1)),
                        "DICT");
        String text = Files.readString(file, ISO_8859_1);
        assertThat(text.split("\r\n", -1))
                .allMatch(line -> line.matches("[ -~]*")
                        && line.replace("\"\"", "").replaceAll("\"[^\"]*\"", "").matches(",*"));
        var groups = groups(text);
        List<Map<String, String>> dictionary =
                Stream.concat(standard.stream(), data(groups, "DICT").stream()).toList();
        assertThat(column(dictionary, "DICT_GRP", "DICT_HDNG")).doesNotHaveDuplicates();
        assertThat(groups).containsKeys("PROJ", "TRAN", "UNIT", "TYPE", "ABBR", "LOCA", "SAMP");
        assertThat(List.of(List.of("TREG", "TRET"), List.of("TRIG", "TRIT"), List.of("LUCT")))
                .filteredOn(groups.keySet()::containsAll)
                .hasSize(1);
        groups.forEach((group, rows) -> {
            List<Map<String, String>> entries = dictionary.stream()
                    .filter(entry -> entry.get("DICT_GRP").equals(group))
                    .toList();
            assertThat(column(entries, "DICT_HDNG"))
                    .as(group)
                    .containsSubsequence(rows.get(0).keySet());
            assertThat(column(data(groups, group), with(entries, "KEY")))
                    .as(group)
                    .isNotEmpty()
                    .doesNotHaveDuplicates()
                    .noneMatch(keys -> keys.contains("null"));
            Stream.of(with(entries, "REQUIRED")).forEach(heading -> assertThat(data(groups, group))
                    .as(heading)
                    .noneMatch(row -> row.getOrDefault(heading, "").isEmpty()));
            String parent = entries.get(0).getOrDefault("DICT_PGRP", "");
            if (groups.containsKey(parent) && !parent.equals("PROJ")) {
                String[] keys = with(
                        dictionary.stream()
                                .filter(entry -> entry.get("DICT_GRP").equals(parent))
                                .toList(),
                        "KEY");
                assertThat(column(data(groups, parent), keys)).containsAll(column(data(groups, group), keys));
            }
            entries.stream()
                    .filter(entry -> rows.get(0).containsKey(entry.get("DICT_HDNG")))
                    .forEach(entry -> {
                        String heading = entry.get("DICT_HDNG");
                        assertThat(rows.get(0).get(heading))
                                .as(heading)
                                .isEqualTo(entry.get("DICT_UNIT"))
                                .isIn(Stream.concat(Stream.of(""), column(data(groups, "UNIT"), "UNIT_UNIT").stream())
                                        .toList());
                        assertThat(column(data(groups, "TYPE"), "TYPE_TYPE"))
                                .contains(rows.get(1).get(heading));
                        column(data(groups, group), heading).stream()
                                .filter(value -> !value.isEmpty())
                                .forEach(value ->
                                        checkValue(groups, heading, rows.get(1).get(heading), value));
                    });
        });
        return group -> data(groups, group);
    }

    private static String[] with(List<Map<String, String>> entries, String status) {
        return entries.stream()
                .filter(entry -> entry.get("DICT_STAT").contains(status))
                .map(entry -> entry.get("DICT_HDNG"))
                .toArray(String[]::new);
    }

    private static void checkValue(
            Map<String, List<Map<String, String>>> groups, String heading, String type, String value) {
        if (type.matches("\\dDP")) {
            assertThat(new BigDecimal(value).scale()).as(heading).isEqualTo(type.charAt(0) - '0');
        } else if (type.matches("\\dSF") && Double.parseDouble(value) != 0) {
            BigDecimal number = new BigDecimal(value);
            assertThat(Math.max(
                            type.charAt(0) - '0', number.stripTrailingZeros().precision()))
                    .as(heading)
                    .isEqualTo(type.charAt(0) - '0')
                    .isLessThanOrEqualTo(number.precision());
        } else if (type.equals("PA")) {
            assertThat(column(data(groups, "ABBR"), "ABBR_HDNG", "ABBR_CODE")).contains(heading + "|" + value);
        } else if (type.equals("PU")) {
            assertThat(column(data(groups, "UNIT"), "UNIT_UNIT")).contains(value);
        } else if (type.equals("PT")) {
            assertThat(column(data(groups, "TYPE"), "TYPE_TYPE")).contains(value);
        }
    }
}
