package org.sanjiku.service.web;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Sentence;

/** Which part of a list is wanted. A page shorter than its size is the last. */
public record Paging(
        @Schema(description = "From 1", defaultValue = "1") @Nullable
        Integer page,

        @Schema(description = "1 to 500", defaultValue = "100") @Nullable
        Integer size) {

    public static final Paging FIRST = new Paging(null, null);
    private static final int LARGEST = 500;
    private static final int LAST_PAGE = 1_000_000;

    public int number() {
        return within("page", requireNonNullElse(page, 1), LAST_PAGE);
    }

    public int limit() {
        return within("size", requireNonNullElse(size, 100), LARGEST);
    }

    public int offset() {
        return (number() - 1) * limit();
    }

    private static int within(String name, int value, int most) {
        if (value < 1 || value > most) {
            throw Refusal.of(name, Sentence.of("field.range", 1, most));
        }
        return value;
    }
}
