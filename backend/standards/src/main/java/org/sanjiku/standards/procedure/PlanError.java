package org.sanjiku.standards.procedure;

import org.sanjiku.standards.calc.Sentence;

/** A plan that makes no sense. The message says what the field must be. */
public final class PlanError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final transient Sentence sentence;

    public PlanError(String field, Sentence sentence) {
        super(sentence.english());
        this.field = field;
        this.sentence = sentence;
    }

    /** For words that have no translation. */
    public PlanError(String field, String message) {
        this(field, Sentence.verbatim(message));
    }

    /** In snake case, as in {@code suction_kpa}. */
    public String field() {
        return field;
    }

    public Sentence sentence() {
        return sentence;
    }
}
