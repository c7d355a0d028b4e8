package org.sanjiku.service.schedule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.FormLayout;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.procedure.RunnableMethod;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** The fields of the form for one method, each with what an empty one stands for. They follow from its settings. */
final class PlanForm {
    private final Method method;
    private final RunnableMethod rules;
    private final Words words = PageLanguage.words();

    /**
     * @param key of the setting or the detail
     * @param usual by soil where that matters
     * @param choices by their numbers; none for a number that is typed
     */
    record Field(String key, String name, String label, String usual, Map<String, String> choices) {}

    private PlanForm(Method method) {
        this.method = method;
        rules = MethodRegistry.withCode(method.code());
    }

    static PlanForm of(Method method) {
        return new PlanForm(method);
    }

    public String method() {
        return method.code();
    }

    public FormLayout layout() {
        return rules.form();
    }

    public Map<String, String> soils() {
        return titled(Option.CLAY, Option.SILT, Option.SAND);
    }

    /** None, if the method has only one. */
    public Map<String, String> drainages() {
        return method.drainages().size() > 1 ? titled(Option.DRAINED, Option.UNDRAINED) : Map.of();
    }

    public Map<String, String> suctionMethods() {
        return rules.settings().contains(Setting.SUCTION_KPA)
                ? titled(Option.PRESSURE_METHOD, Option.SUCTION_METHOD)
                : Map.of();
    }

    private Map<String, String> titled(Option... options) {
        Map<String, String> titles = new LinkedHashMap<>();
        for (Option option : options) {
            titles.put(option.toString().replace("_method", ""), words.plain(option.title()));
        }
        return titles;
    }

    public List<Field> ofSeries() {
        return fields(false);
    }

    public List<Field> ofSpecimen() {
        return fields(true);
    }

    private List<Field> fields(boolean perSpecimen) {
        return rules.settings().stream()
                .sorted()
                .filter(setting -> setting.perSpecimen() == perSpecimen)
                .map(setting -> new Field(
                        setting.key(),
                        SettingFields.name(perSpecimen ? NewSeries.NewSpecimen.class : NewSeries.class, setting),
                        words.say("setting." + setting.key()),
                        usual(setting),
                        choices(setting)))
                .toList();
    }

    /** Those that a standard numbers are shown with their numbers. */
    private Map<String, String> choices(Setting setting) {
        Map<String, String> numbered = new LinkedHashMap<>();
        int number = (int) setting.min();
        for (Option option : setting.choices()) {
            numbered.put(
                    String.valueOf(number), (setting.min() == 1 ? number + ": " : "") + words.plain(option.title()));
            number++;
        }
        return numbered;
    }

    public List<Field> details() {
        return layout().details().stream()
                .map(detail -> {
                    String key = "form." + detail.key();
                    return new Field(
                            detail.key(),
                            "details." + SettingFields.camelCase(detail.key()),
                            words.say(key),
                            words.has(key + ".usual") ? words.say(key + ".usual") : "",
                            Map.of());
                })
                .toList();
    }

    /** Whether the form has a field of this name for words of the report. */
    public boolean asksFor(String name) {
        return details().stream().anyMatch(field -> field.name.equals(name));
    }

    public String hint() {
        List<String> parts = new ArrayList<>(List.of(words.say("schedule.defaults_hint")));
        if (method.drainages().contains(Option.DRAINED)) {
            parts.add(words.say("schedule.drained_rate_hint"));
        }
        Optional.ofNullable(layout().hint())
                .ifPresent(key -> parts.add(
                        words.say(key, ofSpecimen().stream().map(Field::usual).toArray())));
        return String.join(" ", parts);
    }

    private String usual(Setting setting) {
        if (setting.needed()) {
            return words.say("setting.needed");
        }
        if (!setting.choices().isEmpty()) {
            return "";
        }
        if (setting.usualInWords()) {
            String key = "setting." + setting.key() + ".usual";
            return words.say(words.has(key + "." + method.code()) ? key + "." + method.code() : key);
        }
        Map<Option, String> byDrainage = new TreeMap<>();
        method.drainages().forEach(drainage -> byDrainage.put(drainage, planned(drainage, setting)));
        if (setting == Setting.FAILURE_STRAIN_PCT
                || Set.copyOf(byDrainage.values()).size() == 1) {
            return byDrainage.values().iterator().next();
        }
        return byDrainage.entrySet().stream()
                .map(usual -> words.say("plan." + usual.getKey()) + ": " + usual.getValue())
                .collect(Collectors.joining("; "));
    }

    /** Asks the planner, so that the form cannot promise another default than the plan gets. */
    private String planned(Option drainage, Setting setting) {
        List<String> bySoil = Stream.of(SoilType.values())
                .map(soil -> {
                    Planner planner = new Planner(method, soil, drainage);
                    rules.settings().stream()
                            .filter(Setting::needed)
                            .forEach(needed -> planner.set(needed, needed.example(50)));
                    return Rounding.working(setting.in(planner.plan(50, 100, layout().stress() == null ? 0 : 100)));
                })
                .toList();
        return Set.copyOf(bySoil).size() == 1 ? bySoil.get(0) : words.say("setting.by_soil", bySoil.toArray());
    }
}
