package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;

/** The working copy of a check's memory and findings, while one sample is handled. */
final class Notes {
    static final String UPLIFT = "uplift";
    static final String FRICTION = "friction";
    static final String FRAME = "frame";
    static final String BACKLASH = "backlash";
    private static final String WRONG_SIGN = "wrong_sign";

    final Map<String, Double> memory;
    final List<Finding> findings;
    private boolean failed;

    Notes(Map<String, Double> memory, List<Finding> findings) {
        this.memory = new TreeMap<>(memory);
        this.findings = new ArrayList<>(findings);
    }

    void put(String name, double value) {
        memory.put(name, value);
    }

    boolean has(String name) {
        return memory.containsKey(name);
    }

    double get(String name) {
        return requireNonNull(memory.get(name), name);
    }

    /** What a channel read before anything moved. */
    double rest(String channel) {
        return get("rest." + channel);
    }

    void putRest(String channel, double value) {
        put("rest." + channel, value);
    }

    /** How far a channel stands from its rest. */
    double change(Map<String, Double> values, String channel) {
        return requireNonNull(values.get(channel), channel) - rest(channel);
    }

    void ok(String part, Text.Phrase note) {
        add(new Finding(part, Finding.Verdict.OK, note));
    }

    void skipped(String part, Text.Phrase why) {
        add(new Finding(part, Finding.Verdict.SKIPPED, why));
    }

    void problem(String part, Text.Phrase note) {
        add(new Finding(part, Finding.Verdict.PROBLEM, note));
    }

    /** No value of such a check can be adopted. */
    void wrongSign(String part, Text.Phrase note) {
        put(WRONG_SIGN, 1);
        problem(part, note);
    }

    void swappedGauge(String channel) {
        wrongSign(channel, Text.phrase("commissioning.gauge_swapped", scaleField(channel)));
    }

    static String scaleField(String channel) {
        return "channels." + channel + ".b";
    }

    boolean hasWrongSign() {
        return has(WRONG_SIGN);
    }

    /** Only the release of the pressures may follow. */
    void fail() {
        failed = true;
    }

    boolean hasFailed() {
        return failed;
    }

    void add(Finding finding) {
        if (!findings.contains(finding)) {
            findings.add(finding);
        }
    }

    static String fixed(double value, int decimals) {
        return Rounding.decimals(decimals).format(value);
    }
}
