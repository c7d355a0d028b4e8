package org.sanjiku.service.commissioning;

import java.util.function.Supplier;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Text;

/** A refusal that is put into words only where its reader's language is known. */
final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Text.Phrase why;

    Refused(Text.Phrase why) {
        super(why.key());
        this.why = why;
    }

    /** Turns any of these into a {@link Refusal} in the given words. */
    static <T> T worded(Words words, Supplier<T> action) {
        try {
            return action.get();
        } catch (Refused refused) {
            throw Refusal.conflict(words.plain(refused.why));
        }
    }
}
