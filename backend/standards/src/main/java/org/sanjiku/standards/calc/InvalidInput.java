package org.sanjiku.standards.calc;

/** Input that is broken or physically impossible. The message names the place and the cause, for the person who gave it. */
public final class InvalidInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Sentence sentence;

    public InvalidInput(Sentence sentence) {
        super(sentence.english());
        this.sentence = sentence;
    }

    /** For words that have no translation. */
    public InvalidInput(String message) {
        this(Sentence.verbatim(message));
    }

    public Sentence sentence() {
        return sentence;
    }

    /** The same error, inside a wider place that needs no translation, such as a file's name. */
    public InvalidInput in(String place) {
        return new InvalidInput(sentence.at(place));
    }

    /** The same error, inside a wider place such as "line 3". */
    public InvalidInput in(Sentence place) {
        return new InvalidInput(sentence.at(place));
    }
}
