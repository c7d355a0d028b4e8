package org.sanjiku.service.web;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Sentence;

/** What a person types to find something, as SQL takes it. */
public final class Search {
    private static final int LONGEST = 200;

    private Search() {}

    /** Null if nothing was typed. */
    public static @Nullable String exact(@Nullable String typed) {
        if (typed != null && typed.length() > LONGEST) {
            throw Refusal.of("q", Sentence.of("field.too_long", LONGEST));
        }
        return typed == null || typed.isBlank() ? null : typed.replace("\0", "").strip();
    }

    /** A condition on these columns, whose one parameter is {@link #containing}. */
    public static String in(String columns) {
        return "lower(normalize(concat_ws(' ', " + columns + "), NFKC)) like ? escape '!'";
    }

    /** A pattern for {@code like … escape '!'} on lower-case text in NFKC, so that full-width letters find half-width ones. */
    public static String containing(@Nullable String typed) {
        String plain = Normalizer.normalize(requireNonNullElse(exact(typed), ""), Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT);
        return "%" + plain.replaceAll("[!%_]", "!$0") + "%";
    }
}
