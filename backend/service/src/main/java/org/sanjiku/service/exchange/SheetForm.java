package org.sanjiku.service.exchange;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Option;

/** The fields of a test sheet that a form can ask for, for one method. */
public final class SheetForm {
    private static final Map<String, String> CHOICE_NAMES = Map.of(
            "drainage",
            "choice.drainage",
            "soil",
            "schedule.soil_type",
            "suction_method",
            "choice.suction",
            "k0_method",
            "choice.loading",
            "lateral_strain",
            "choice.lateral_strain",
            "specimen.remoulded",
            "choice.remoulded",
            "apparatus.piston",
            "choice.piston",
            "shear_strain",
            "choice.shear_strain",
            "diameters",
            "choice.diameters");

    /** @param options by their values in a sheet */
    public record Choice(String path, Text name, Map<String, Option> options) {}

    private SheetForm() {}

    private static boolean applies(String path, String method) {
        // The two values of a consolidation that was not logged are asked for together.
        String deciding = path.startsWith("after_consolidation.") ? "after_consolidation.volume_change_mm3" : path;
        List<String> methods = SheetFields.methodsWith(deciding);
        return (methods.contains(method)
                        || (method.isEmpty() && methods.size() == Methods.all().size()))
                // The form asks for a back pressure wherever a file has no column for it.
                && !path.equals("apparatus.back_pressure_kpa")
                && (!path.equals("drainage")
                        || (!method.isEmpty()
                                && Methods.withCode(method).drainages().size() > 1));
    }

    /** By path, in the order of a report. */
    public static Map<String, Quantity> numbers(String method) {
        Map<String, Quantity> numbers = new LinkedHashMap<>();
        SheetFields.NUMBERS.entrySet().stream()
                .filter(field -> applies(field.getKey(), method))
                .sorted(Map.Entry.comparingByValue())
                .forEach(field -> numbers.put(field.getKey(), field.getValue()));
        return numbers;
    }

    public static List<Choice> choices(String method) {
        return new TreeMap<>(SheetFields.CHOICES)
                .entrySet().stream()
                        .filter(field -> applies(field.getKey(), method))
                        .map(field -> new Choice(
                                field.getKey(),
                                Text.phrase(requireNonNull(CHOICE_NAMES.get(field.getKey()))),
                                new TreeMap<>(field.getValue())))
                        .toList();
    }
}
