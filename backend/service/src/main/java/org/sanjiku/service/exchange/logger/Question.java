package org.sanjiku.service.exchange.logger;

import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/**
 * Something that a file does not say, so that a person must.
 *
 * @param field the field of a test sheet that answers it; empty if none does
 */
public record Question(String field, Sentence sentence) {
    public static final Question METHOD = new Question("method", Sentence.of("logger.which_method"));

    /** For words that have no translation. */
    public Question(String field, String text) {
        this(field, Sentence.verbatim(text));
    }

    /** In English. */
    public String text() {
        return sentence.english();
    }

    /** As an error that names the field to set. */
    public InvalidInput asComplaint() {
        return new InvalidInput(field.isEmpty() ? sentence : Sentence.of("logger.set_field", sentence, field));
    }

    /** The reverse of {@link #asComplaint}, keeping the error's places. Any other error has an empty field. */
    public static Question of(InvalidInput complaint) {
        Sentence whole = complaint.sentence();
        Sentence cause = whole.cause();
        return cause.code().equals("logger.set_field") && cause.args().get(0) instanceof Sentence asked
                ? new Question(cause.args().get(1).toString(), whole.withCause(asked))
                : new Question("", whole);
    }
}
