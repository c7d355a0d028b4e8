package org.sanjiku.standards.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;

/**
 * Specimens of one sample, tested by one method.
 *
 * @param findings what is to be said of the series as a whole
 * @param choices the engineer's, by {@link Envelope#id()}
 * @param simulated whether any reading came from a simulated rig
 * @param defaults the lab's, for envelopes that have no choice
 */
public record Series(
        Method method,
        Map<Heading, String> heading,
        List<Reduced> specimens,
        List<Finding> findings,
        Map<String, EnvelopeChoice> choices,
        Published published,
        boolean simulated,
        EnvelopeDefaults defaults) {

    public static final int MOST_SPECIMENS = 12;
    private static final int LONGEST_LABEL = 10;

    public Series {
        if (specimens.isEmpty() || specimens.size() > MOST_SPECIMENS) {
            throw new InvalidInput(Sentence.of("series.size", MOST_SPECIMENS, specimens.size()));
        }
        if (specimens.stream()
                        .map(specimen -> method.drainage(specimen.setup()))
                        .distinct()
                        .count()
                > 1) {
            throw new InvalidInput(Sentence.of("series.mixed_drainage"));
        }
        specimens = method.together(specimens);
    }

    public Series(
            Method method,
            Map<Heading, String> heading,
            List<Reduced> specimens,
            List<Finding> findings,
            Map<String, EnvelopeChoice> choices,
            Published published,
            boolean simulated) {
        this(method, heading, specimens, findings, choices, published, simulated, EnvelopeDefaults.NONE);
    }

    public Series choosing(Map<String, EnvelopeChoice> newChoices) {
        return new Series(method, heading, specimens, findings, newChoices, published, simulated, defaults);
    }

    public Series withDefaults(EnvelopeDefaults newDefaults) {
        return new Series(method, heading, specimens, findings, choices, published, simulated, newDefaults);
    }

    /** The given findings on the series as a whole, and the method's own. */
    public List<Finding> allFindings() {
        List<Finding> all = new ArrayList<>(method.checkSeries(specimens.size()));
        all.addAll(findings);
        List<String> hashes = specimens.stream()
                .map(specimen -> specimen.provenance().sha256())
                .toList();
        for (int i = 0; i < hashes.size(); i++) {
            if (hashes.indexOf(hashes.get(i)) < i) {
                all.add(Finding.remark("same_readings", label(i), label(hashes.indexOf(hashes.get(i)))));
            }
        }
        return all;
    }

    public Option drainage() {
        return method.drainage(specimens.get(0).setup());
    }

    public Layout layout() {
        return method.layout(drainage());
    }

    public List<Envelope> envelopes() {
        return layout().items(Item.Circles.class).stream()
                .flatMap(item -> Envelopes.of(this, item).stream())
                .toList();
    }

    /** What a specimen is called in legends and notes: its name if all names are short and different, or else its number. */
    public String label(int index) {
        List<String> names =
                specimens.stream().map(specimen -> specimen.setup().name()).toList();
        boolean usable = names.stream().allMatch(name -> !name.isEmpty() && name.length() <= LONGEST_LABEL)
                && Set.copyOf(names).size() == names.size();
        String label = usable ? names.get(index) : Integer.toString(index + 1);
        return label.chars().allMatch(Character::isDigit) ? "No. " + label : label;
    }

    /** The indices of the specimens that have all the needed results, grouped where a quantity agrees. */
    public List<List<Integer>> groupedBy(@Nullable Quantity quantity, Quantity... needed) {
        List<Integer> all = IntStream.range(0, specimens.size())
                .filter(i -> Stream.concat(Stream.ofNullable(quantity), Arrays.stream(needed))
                        .allMatch(specimens.get(i).results()::has))
                .boxed()
                .toList();
        if (quantity == null) {
            return all.isEmpty() ? List.of() : List.of(all);
        }
        List<List<Integer>> groups = new ArrayList<>();
        for (int index : all.stream()
                .sorted(Comparator.comparingDouble(i -> number(i, quantity)))
                .toList()) {
            if (groups.isEmpty()
                    || !Stresses.alike(
                            number(groups.get(groups.size() - 1).get(0), quantity), number(index, quantity))) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(index);
        }
        groups.forEach(Collections::sort);
        return groups;
    }

    public double number(int index, Quantity quantity) {
        return specimens.get(index).results().number(quantity);
    }
}
