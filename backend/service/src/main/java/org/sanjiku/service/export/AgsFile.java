package org.sanjiku.service.export;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.Rounding;

/** The rules of an AGS 4 file. It lists by itself every unit, type, abbreviation and heading of our own that its groups use. */
final class AgsFile {
    private static final Map<String, String> UNITS = Map.of(
            "m",
            "metre",
            "mm",
            "millimetre",
            "kPa",
            "kilopascal",
            "MPa",
            "megapascal",
            "%/min",
            "percent per minute",
            "%",
            "percent",
            "%/hr",
            "percent per hour",
            "deg",
            "degree",
            "Mg/m3",
            "megagram per cubic metre",
            "yyyy-mm-dd",
            "date");
    private static final Map<String, String> TYPES = Map.of(
            "X",
            "Text",
            "ID",
            "Unique identifier",
            "DT",
            "Date",
            "PA",
            "Text listed in ABBR",
            "PT",
            "Text listed in TYPE",
            "PU",
            "Text listed in UNIT");

    /** For our own sentences. */
    private static final Map<String, String> SPELT = Map.ofEntries(
            Map.entry("Δ", "delta "),
            Map.entry("σ", "sigma "),
            Map.entry("ε", "epsilon "),
            Map.entry("φ", "phi"),
            Map.entry("τ", "tau "),
            Map.entry("γ", "gamma"),
            Map.entry("ρ", "rho "),
            Map.entry("≤", "<="),
            Map.entry("≥", ">="),
            Map.entry("±", "+/-"),
            Map.entry("×", "x"),
            Map.entry("°", " deg"),
            Map.entry("–", "-"),
            Map.entry("′", "'"),
            Map.entry("’", "'"),
            Map.entry("·", "."));

    private final Map<String, List<Map<String, Field>>> groups = new LinkedHashMap<>();
    private final Map<List<String>, String> abbreviations = new LinkedHashMap<>();

    /** @param ours its description, if the standard dictionary does not have it */
    record Field(
            String text,
            String unit,
            String type,
            boolean key,
            @Nullable String ours) {}

    /** One row, with its headings in the dictionary's order. Every row of a group has the same. */
    final class Row {
        private final Map<String, Field> fields = new LinkedHashMap<>();

        Row key(String heading, String text, String unit, String type) {
            fields.put(heading, new Field(text, unit, type, true, null));
            return this;
        }

        Row text(String heading, String text) {
            return text(heading, text, "");
        }

        Row text(String heading, String text, String unit) {
            fields.put(heading, new Field(text.strip(), unit, "X", false, null));
            return this;
        }

        Row code(String heading, String code, String meaning) {
            if (!code.isEmpty()) {
                abbreviations.put(List.of(heading, code), meaning);
            }
            return key(heading, code, "", "PA");
        }

        /** The type says how it was rounded. */
        Row number(String heading, @Nullable Double value, String unit, Rounding rounding, @Nullable String ours) {
            fields.put(
                    heading,
                    new Field(
                            value == null ? "" : rounding.format(value),
                            unit,
                            rounding.digits() + (rounding.significant() ? "SF" : "DP"),
                            false,
                            ours));
            return this;
        }
    }

    /** Empty unless it is printable ASCII, once full-width characters are made narrow and line breaks spaces. */
    static Optional<String> plain(String text) {
        return Optional.of(Numbers.tidy(text).replaceAll("\\s+", " ")).filter(narrow -> narrow.matches("[ -~]*"));
    }

    /** As {@link #plain}, with the symbols of our reports spelt out. */
    static Optional<String> spelt(String text) {
        String result = text;
        for (var symbol : SPELT.entrySet()) {
            result = result.replace(symbol.getKey(), symbol.getValue());
        }
        return plain(result);
    }

    Row add(String group) {
        Row row = new Row();
        groups.computeIfAbsent(group, any -> new ArrayList<>()).add(row.fields);
        return row;
    }

    /** Its keys, and whatever else any row has. */
    private Map<String, Field> headings(String group) {
        List<Map<String, Field>> rows = requireNonNull(groups.get(group));
        Map<String, Field> headings = new LinkedHashMap<>(rows.get(0));
        headings.entrySet()
                .removeIf(each -> !each.getValue().key
                        && rows.stream().allMatch(row -> requireNonNull(row.get(each.getKey()))
                                .text
                                .isEmpty()));
        return headings;
    }

    private Stream<Field> used() {
        return List.copyOf(groups.keySet()).stream().flatMap(group -> headings(group).values().stream());
    }

    byte[] bytes() {
        for (String group : List.copyOf(groups.keySet())) {
            headings(group).forEach((heading, field) -> {
                if (field.ours != null) {
                    add("DICT")
                            .code("DICT_TYPE", "HEADING", "Flag to indicate definition is a HEADING")
                            .key("DICT_GRP", group, "", "X")
                            .key("DICT_HDNG", heading, "", "X")
                            .code("DICT_STAT", "OTHER", "Other field")
                            .key("DICT_DTYP", field.type, "", "PT")
                            .text("DICT_DESC", field.ours)
                            .key("DICT_UNIT", field.unit, "", "PU");
                }
            });
        }
        abbreviations.forEach((code, meaning) -> add("ABBR")
                .text("ABBR_HDNG", code.get(0))
                .text("ABBR_CODE", code.get(1))
                .text("ABBR_DESC", meaning));
        used().map(Field::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList()
                .forEach(
                        unit -> add("UNIT").text("UNIT_UNIT", unit).text("UNIT_DESC", requireNonNull(UNITS.get(unit))));
        used().map(Field::type).distinct().toList().forEach(type -> add("TYPE")
                .text("TYPE_TYPE", type)
                .text(
                        "TYPE_DESC",
                        TYPES.getOrDefault(
                                type,
                                "Value with " + type.charAt(0)
                                        + (type.endsWith("SF") ? " significant figures" : " decimal places"))));

        StringBuilder file = new StringBuilder();
        groups.forEach((group, rows) -> {
            Map<String, Field> headings = headings(group);
            line(file, "GROUP", Stream.of(group));
            line(file, "HEADING", headings.keySet().stream());
            line(file, "UNIT", headings.values().stream().map(Field::unit));
            line(file, "TYPE", headings.values().stream().map(Field::type));
            rows.forEach(row -> line(
                    file, "DATA", headings.keySet().stream().map(heading -> requireNonNull(row.get(heading)).text)));
            file.append("\r\n");
        });
        return file.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private static void line(StringBuilder file, String descriptor, Stream<String> fields) {
        file.append(Stream.concat(Stream.of(descriptor), fields)
                .map(field -> '"' + plain(field).orElseThrow().replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\r\n")));
    }
}
