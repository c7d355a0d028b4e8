package org.sanjiku.service.exchange;

import static java.util.Objects.requireNonNull;

import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Setup;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes a simulated specimen as the {@code sheet.json} that {@link TestSheet} reads. */
public final class SheetWriter {
    private final String method;
    private final ObjectNode root = JsonNodeFactory.instance.objectNode();

    private SheetWriter(String method) {
        this.method = method;
    }

    /** @param words puts the findings into a language */
    public static String of(String method, Setup setup, String readings, Function<Text, String> words) {
        SheetWriter sheet = new SheetWriter(method);
        sheet.root.put("method", method).put("simulated", true);
        new TreeMap<>(SheetFields.CHOICES)
                .forEach((path, choices) ->
                        choices.forEach((text, option) -> sheet.put(path, setup.has(option) ? text : null)));
        new TreeMap<>(SheetFields.NUMBERS)
                .forEach((path, quantity) -> sheet.put(
                        path,
                        setup.has(quantity)
                                ? requireNonNull(setup.given().get(quantity)).number()
                                : null));
        new TreeMap<>(SheetFields.DETAILS)
                .forEach((path, detail) -> sheet.put(path, setup.details().get(detail)));
        sheet.put("before_consolidation.from_readings", setup.has(Option.SETUP_FROM_READINGS) ? true : null);
        setup.findings().stream()
                .collect(Collectors.groupingBy(
                        finding -> finding.clause() == null ? "remarks" : "deviations",
                        TreeMap::new,
                        Collectors.mapping(finding -> words.apply(finding.text()), Collectors.joining(" "))))
                .forEach(sheet::put);
        return sheet.root.put("readings", readings).toPrettyString() + "\n";
    }

    private void put(String path, @Nullable Object value) {
        if (value != null && SheetFields.methodsWith(path).contains(method)) {
            int dot = path.indexOf('.');
            (dot < 0 ? root : root.withObjectProperty(path.substring(0, dot))).putPOJO(path.substring(dot + 1), value);
        }
    }
}
