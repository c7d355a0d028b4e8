package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Set;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** A plan whose method is filling in the defaults. */
public final class PlanDraft {
    private final Map<Setting, Double> settings;
    private final Set<Option> options;
    private final SoilType soil;
    private final double diameterMm;
    private final double stressKpa;

    /** The draft changes the map and the set. */
    PlanDraft(Map<Setting, Double> settings, Set<Option> options, SoilType soil, double diameterMm, double stressKpa) {
        this.settings = settings;
        this.options = options;
        this.soil = soil;
        this.diameterMm = diameterMm;
        this.stressKpa = stressKpa;
    }

    /** Silt, if the plan states none. */
    public SoilType soil() {
        return soil;
    }

    public double diameterMm() {
        return diameterMm;
    }

    public double stressKpa() {
        return stressKpa;
    }

    public double bySoil(double clay, double silt, double sand) {
        return UsualSoil.byType(soil, clay, silt, sand);
    }

    public boolean has(Setting setting) {
        return settings.containsKey(setting);
    }

    public boolean has(Option option) {
        return options.contains(option);
    }

    public double get(Setting setting) {
        return requireNonNull(settings.get(setting), setting::key);
    }

    public void setDefault(Setting setting, double value) {
        settings.putIfAbsent(setting, value);
    }

    public void add(Option option) {
        options.add(option);
    }

    /** Turns a setting that numbers its {@linkplain Setting#choices() choices} into that option, and gives the number. The first is the default. */
    public int choose(Setting setting) {
        int number = (int)
                requireNonNullElse(settings.remove(setting), setting.min()).doubleValue();
        options.add(setting.choices().get(number - (int) setting.min()));
        return number;
    }

    /** @throws PlanError with these words, unless the condition holds */
    public void require(boolean holds, Setting setting, Sentence otherwise) {
        if (!holds) {
            throw new PlanError(setting.key(), otherwise);
        }
    }
}
