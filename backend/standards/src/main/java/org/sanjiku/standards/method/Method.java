package org.sanjiku.standards.method;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Recipe;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Reducer;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.StatedResults;
import org.sanjiku.standards.reduction.TableRecipes;

/** One JGS test method: how a specimen is reduced, checked and reported. */
public interface Method {
    /** As in {@code JGS0524}. */
    String code();

    /** A code as people write it, as in {@code JGS 0524}. */
    static String cited(String code) {
        return code.replace("JGS", "JGS ");
    }

    /** The drainage conditions in shear that it covers. */
    Set<Option> drainages();

    /** @throws InvalidInput if the setup lacks what the method needs */
    Recipe recipe(Setup setup);

    /**
     * For a table of stress and strain that was computed elsewhere.
     *
     * @throws InvalidInput if the method's results need the measured values
     */
    default Recipe tableRecipe() {
        throw new InvalidInput(Sentence.of("reduction.no_table", cited(code())));
    }

    /** The measurable requirements of its apparatus and its procedure, judged as far as the specimen's test has come. */
    default Checks checks(Reduced specimen) {
        return new Checks(specimen);
    }

    /** What was not kept of them, and what else deserves a remark. */
    default List<Finding> check(Reduced specimen) {
        return checks(specimen).finish();
    }

    /** Clause 7. */
    Layout layout(Option drainage);

    /** What is to be said of a series of this many specimens. */
    default List<Finding> checkSeries(int specimens) {
        return List.of();
    }

    /** The specimens of a series, with any results that one gets from the others. */
    default List<Reduced> together(List<Reduced> specimens) {
        return specimens;
    }

    /** Whether its envelope has φ = 0, unless an engineer chooses another. */
    default boolean hasLevelEnvelope() {
        return false;
    }

    default Option drainage(Setup setup) {
        List<Option> chosen = drainages().stream()
                .filter(option -> drainages().size() == 1 || setup.has(option))
                .toList();
        if (chosen.size() != 1) {
            throw new InvalidInput(Sentence.of("reduction.no_drainage", code()));
        }
        return chosen.get(0);
    }

    default Reducer reducer(Setup setup) {
        return new Reducer(
                setup,
                setup.has(Option.NOT_RECOMPUTED) ? tableRecipe() : recipe(setup).given(setup),
                layout(drainage(setup)).curves());
    }

    /** @param readings gives every reading, in order, to the consumer that it is handed */
    default Reduced reduce(Setup setup, Consumer<Consumer<Measurement>> readings) {
        if (setup.has(Option.RESULTS_ONLY)) {
            return StatedResults.of(setup);
        }
        Reducer reducer = reducer(setup);
        readings.accept(reducer::accept);
        Reduced reduced = reducer.finish();
        if (setup.has(Option.NOT_RECOMPUTED)) {
            boolean circles = !layout(drainage(setup)).items(Item.Circles.class).isEmpty();
            return reduced.with(new Checks(reduced).finish()).with(TableRecipes.remarks(reduced, circles));
        }
        return reduced.with(check(reduced), checks(reduced).assessments());
    }
}
