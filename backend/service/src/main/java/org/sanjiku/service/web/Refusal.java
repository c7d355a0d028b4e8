package org.sanjiku.service.web;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** A request that cannot be carried out, with words for the person who made it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;
    private final @Nullable String field;

    private Refusal(HttpStatus status, @Nullable String field, String message) {
        super(message);
        this.status = status;
        this.field = field;
    }

    public static Refusal notFound(String what, Object id) {
        return new Refusal(HttpStatus.NOT_FOUND, null, "There is no " + what + " " + id + ".");
    }

    /** Not possible as things stand now. */
    public static Refusal conflict(String message) {
        return new Refusal(HttpStatus.CONFLICT, null, message);
    }

    /** The record is no longer the version that the request was based on. */
    public static Refusal overtaken() {
        return conflict(
                "Someone else has changed this since you opened it. Open it again, and make your change on theirs.");
    }

    /** @param field as the request's record names it */
    public static Refusal of(String field, String message) {
        return new Refusal(HttpStatus.UNPROCESSABLE_CONTENT, field, message);
    }

    HttpStatus status() {
        return status;
    }

    @Nullable
    String field() {
        return field;
    }
}
