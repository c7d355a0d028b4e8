package org.sanjiku.service.result;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.series.Series;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reduces specimens. A long record takes many seconds, so it is not reduced again while memory allows and nothing has changed. */
@Component
class Reductions {
    private static final long LONG_READINGS = 25_000;

    private final Map<Key, Reduced> known = new ConcurrentReferenceHashMap<>();

    /** @param readings equal only to those that give the very same measurements */
    private record Key(String method, Setup setup, Consumer<Consumer<Measurement>> readings) {}

    Series of(Dataset dataset) {
        return dataset.reduce(specimen -> of(dataset.method(), specimen));
    }

    Reduced of(Method method, Dataset.Specimen specimen) {
        Key key = new Key(method.code(), specimen.setup(), specimen.readings());
        Reduced reduced = known.get(key);
        if (reduced == null) {
            reduced = method.reduce(specimen.setup(), specimen.readings());
            if (reduced.provenance().count() > LONG_READINGS) {
                known.put(key, reduced);
            }
        }
        return reduced;
    }

    /** Why it cannot be reduced, if it cannot. */
    Optional<Sentence> complaint(Method method, Dataset.Specimen specimen) {
        try {
            of(method, specimen);
            return Optional.empty();
        } catch (InvalidInput e) {
            return Optional.of(e.sentence());
        }
    }
}
