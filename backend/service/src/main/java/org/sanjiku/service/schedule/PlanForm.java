package org.sanjiku.service.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** The fields of the form for one method, each with what an empty one stands for. */
record PlanForm(String method, boolean choosesDrainage, boolean unsaturated, boolean hollow, List<Field> fields) {
    private static final Set<Setting> NEEDED = Set.of(
            Setting.AIR_ENTRY_KPA,
            Setting.INNER_DIAMETER_MM,
            Setting.MEMBRANE_MODULUS_KPA,
            Setting.MEMBRANE_THICKNESS_MM);

    /** Those whose defaults depend on other fields. */
    private static final Set<Setting> IN_WORDS = Set.of(
            Setting.INNER_CELL_AREA_MM2,
            Setting.PISTON_AREA_MM2,
            Setting.LOAD_STEPS,
            Setting.LOADING_RATE_KPA_PER_MIN,
            Setting.AIR_SHIFT_KPA,
            Setting.MAX_BACK_PRESSURE_KPA,
            Setting.LOG_SATURATION_S,
            Setting.LOG_CONSOLIDATION_S,
            Setting.LOG_CONSOLIDATION_PER_DECADE,
            Setting.LOG_SHEAR_S,
            Setting.LOG_SHEAR_PCT);

    /** @param usual by soil where that matters */
    record Field(String name, String label, String usual) {}

    static PlanForm of(Method method) {
        String code = method.code();
        return new PlanForm(
                code,
                method.drainages().size() > 1,
                Setting.SUCTION_KPA.appliesTo(code),
                Setting.INNER_DIAMETER_MM.appliesTo(code),
                Stream.of(Setting.values())
                        .filter(setting -> setting.appliesTo(code)
                                && !Set.of(Setting.INNER_DIAMETER_MM, Setting.K0_METHOD, Setting.SUCTION_KPA)
                                        .contains(setting))
                        .map(setting -> new Field(
                                NewSeries.camelCase(setting.key()),
                                PageLanguage.words().say("setting." + setting.key()),
                                usual(method, setting)))
                        .toList());
    }

    public Map<String, String> soils() {
        return titled(Option.CLAY, Option.SILT, Option.SAND);
    }

    public Map<String, String> drainages() {
        return titled(Option.DRAINED, Option.UNDRAINED);
    }

    public Map<String, String> suctionMethods() {
        return titled(Option.PRESSURE_METHOD, Option.SUCTION_METHOD);
    }

    public Map<String, String> k0Methods() {
        Map<String, String> numbered = new LinkedHashMap<>();
        if (Setting.K0_METHOD.appliesTo(method)) {
            titled(Option.K0_METHOD_1, Option.K0_METHOD_2, Option.K0_METHOD_3, Option.K0_METHOD_4)
                    .forEach((number, title) -> numbered.put(number, number + ": " + title));
        }
        return numbered;
    }

    private static Map<String, String> titled(Option... options) {
        Map<String, String> titles = new LinkedHashMap<>();
        for (Option option : options) {
            titles.put(
                    option.toString().replaceAll("k0_method_|_method", ""),
                    PageLanguage.words().plain(option.title()));
        }
        return titles;
    }

    /** What an empty suction stands for. */
    public String usualSuction() {
        return usual(Methods.withCode(method), Setting.SUCTION_KPA);
    }

    /** Asks the planner, so that the form cannot promise another default than the plan gets. */
    private static String usual(Method method, Setting setting) {
        if (NEEDED.contains(setting)) {
            return PageLanguage.words().say("setting.needed");
        }
        if (IN_WORDS.contains(setting)) {
            return PageLanguage.words()
                    .say("setting." + setting.key() + ".usual"
                            + (setting == Setting.LOAD_STEPS ? "." + method.code() : ""));
        }
        Map<Option, String> byDrainage = new TreeMap<>();
        method.drainages().forEach(drainage -> byDrainage.put(drainage, usual(method, drainage, setting)));
        if (setting == Setting.FAILURE_STRAIN_PCT
                || Set.copyOf(byDrainage.values()).size() == 1) {
            return byDrainage.values().iterator().next();
        }
        return byDrainage.entrySet().stream()
                .map(usual -> PageLanguage.words().say("plan." + usual.getKey()) + ": " + usual.getValue())
                .collect(Collectors.joining("; "));
    }

    private static String usual(Method method, Option drainage, Setting setting) {
        List<String> bySoil = Stream.of(SoilType.values())
                .map(soil -> {
                    Planner planner = new Planner(method, soil, drainage);
                    NEEDED.stream()
                            .filter(needed -> needed.appliesTo(method.code()))
                            .forEach(needed -> planner.set(needed, 5));
                    return Rounding.working(planner.plan(50, 100, 100).setting(setting, 0));
                })
                .toList();
        return Set.copyOf(bySoil).size() == 1
                ? bySoil.get(0)
                : PageLanguage.words().say("setting.by_soil", bySoil.toArray());
    }
}
