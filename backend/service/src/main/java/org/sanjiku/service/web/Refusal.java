package org.sanjiku.service.web;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.http.HttpStatus;

/** A request that cannot be carried out, with a sentence that tells its sender why. The exception's message is in English. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;
    private final @Nullable String field;
    private final transient Sentence sentence;

    private Refusal(HttpStatus status, @Nullable String field, Sentence sentence) {
        super(sentence.english());
        this.status = status;
        this.field = field;
        this.sentence = sentence;
    }

    /** The request names a record that does not exist. */
    public static Refusal notFound(Sentence why) {
        return new Refusal(HttpStatus.NOT_FOUND, null, why);
    }

    /** The request is not possible in the present state. */
    public static Refusal conflict(Sentence why) {
        return new Refusal(HttpStatus.CONFLICT, null, why);
    }

    /** The record is no longer the version that the request was based on. */
    public static Refusal overtaken() {
        return conflict(Sentence.of("refusal.changed_by_another"));
    }

    /** @param field as the request's record names it */
    public static Refusal of(String field, Sentence why) {
        return new Refusal(HttpStatus.UNPROCESSABLE_CONTENT, field, why);
    }

    /** @deprecated these words are not translated; use {@link #notFound(Sentence)} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Refusal notFound(String what, Object id) {
        return notFound(Sentence.of("missing.record", what, id));
    }

    /** @deprecated these words are not translated; use {@link #conflict(Sentence)} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Refusal conflict(String message) {
        return conflict(Sentence.verbatim(message));
    }

    /** @deprecated these words are not translated; use {@link #of(String, Sentence)} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Refusal of(String field, String message) {
        return of(field, Sentence.verbatim(message));
    }

    public Sentence sentence() {
        return sentence;
    }

    HttpStatus status() {
        return status;
    }

    @Nullable
    String field() {
        return field;
    }
}
