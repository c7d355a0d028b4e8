package org.sanjiku.service.exchange;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.PlanError;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;

/** Reads the words with which a person chooses a plan's soil, drainage and way of applying suction. */
public final class Choices {
    private Choices() {}

    /** @throws PlanError naming the field, if a word is not known or does not go with the method */
    public static Planner planner(
            String method, @Nullable String soil, @Nullable String drainage, @Nullable String suctionMethod) {
        Method chosen;
        try {
            chosen = Methods.withCode(method);
        } catch (InvalidInput e) {
            throw new PlanError(
                    "method",
                    Sentence.of(
                            "import.one_of",
                            Methods.all().stream().map(Method::code).collect(Collectors.joining(", "))));
        }
        SoilType type = Optional.ofNullable(option("soil", soil))
                .flatMap(option -> SoilType.among(Set.of(option)))
                .orElse(null);
        return new Planner(chosen, type, option("drainage", drainage))
                .applySuctionBy(option("suction_method", suctionMethod));
    }

    /** The words are those of a test sheet. */
    private static @Nullable Option option(String field, @Nullable String word) {
        Map<String, Option> choices = requireNonNull(SheetFields.CHOICES.get(field));
        Option option = word == null ? null : choices.get(word.strip().toLowerCase(Locale.ROOT));
        if (word != null && option == null) {
            throw new PlanError(
                    field, Sentence.of("import.one_of", String.join(", ", new TreeSet<>(choices.keySet()))));
        }
        return option;
    }
}
