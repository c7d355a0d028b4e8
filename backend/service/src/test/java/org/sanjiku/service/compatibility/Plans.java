package org.sanjiku.service.compatibility;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** Makes the baselines' plans from short descriptions. */
final class Plans {
    /** The settings that have no default. */
    private static final Map<String, String> REQUIRED = Map.of(
            "0527", "air_entry_kpa=500",
            "0551", "diameter=100 inner_diameter_mm=60 membrane_modulus_kpa=1400 membrane_thickness_mm=0.3");

    private Plans() {}

    /** As in {@code 0527 silt undrained suction_method suction_kpa=40 stress=150}. {@code key=} leaves a setting out. */
    static Plan of(String description) {
        String code = description.substring(0, 4);
        List<String> words = List.of((REQUIRED.getOrDefault(code, "") + " " + description)
                .toUpperCase(Locale.ROOT)
                .trim()
                .split(" +"));
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String word : words) {
            String[] pair = word.split("=", -1);
            if (pair.length == 2) {
                numbers.compute(pair[0], (key, earlier) -> pair[1].isEmpty() ? null : Double.valueOf(pair[1]));
            }
        }
        double diameterMm = take(numbers, "DIAMETER", 50);
        double heightMm = take(numbers, "HEIGHT", 100);
        double stressKpa = take(numbers, "STRESS", 100);
        Planner planner = new Planner(
                        Methods.withCode("JGS" + code),
                        among(words, SoilType.values()),
                        among(words, Option.DRAINED, Option.UNDRAINED))
                .applySuctionBy(among(words, Option.PRESSURE_METHOD, Option.SUCTION_METHOD));
        numbers.forEach((key, value) -> planner.set(Setting.valueOf(key), value));
        return planner.plan(diameterMm, heightMm, stressKpa);
    }

    private static double take(Map<String, Double> numbers, String key, double otherwise) {
        Double value = numbers.remove(key);
        return value == null ? otherwise : value;
    }

    @SafeVarargs
    private static <T extends Enum<T>> T among(List<String> words, T... choices) {
        return Stream.of(choices)
                .filter(choice -> words.contains(choice.name()))
                .findFirst()
                .orElse(null);
    }
}
