package org.sanjiku.standards.calc;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An error, a refusal or a warning: a code with arguments, worded when the reader's language is known. Behaviour may follow
 * the code, never the words.
 *
 * <p>The first part of the code names the file that has the words. {@code plan.too_short} is in {@code messages/plan_en.properties}
 * and {@code plan_ja.properties}; {@code jgs0525.steps} is in the {@code messages} files of that method's package. The words
 * are plain text, with {@code {0}} for the first argument.
 *
 * @param args each is a string, which is shown as it is, or another sentence
 */
public record Sentence(String code, List<Object> args) {
    private static final String VERBATIM = "verbatim";
    private static final String LIST = "list";
    private static final String PLACE = "place";
    private static final String LABELLED = "labelled";
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)}");
    private static final ResourceBundle.Control EXACT_LANGUAGE =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    public Sentence {
        args = args.stream().map(Sentence::argument).toList();
    }

    /** A sentence inside a stored one comes back from JSON as a map. */
    private static Object argument(@Nullable Object value) {
        if (value instanceof Map<?, ?> map
                && map.get("code") instanceof String code
                && map.get("args") instanceof List<?> args) {
            return new Sentence(code, List.<Object>copyOf(args));
        }
        return value instanceof Sentence ? value : String.valueOf(value);
    }

    public static Sentence of(String code, @Nullable Object... args) {
        return new Sentence(code, Arrays.stream(args).map(Sentence::argument).toList());
    }

    /** Words that are not ours, such as a user's or a library's. They are the same in every language. */
    public static Sentence verbatim(@Nullable String words) {
        return of(VERBATIM, words);
    }

    /** Several sentences with semicolons between them. */
    public static Sentence list(List<Sentence> parts) {
        return new Sentence(LIST, List.<Object>copyOf(parts));
    }

    /** @param place a string such as a file's name, or a sentence such as "line 3" */
    public Sentence at(Object place) {
        if (place instanceof Sentence several && several.code.equals(PLACE)) {
            return at(several.args.get(1)).at(several.args.get(0));
        }
        return of(PLACE, place instanceof Sentence name && name.code.equals(VERBATIM) ? name.args.get(0) : place, this);
    }

    /**
     * A key that files and the API use, such as {@code axial_load_n}. English gives the key alone. Another language gives the label
     * that its pages have, and then the key.
     *
     * @param file the message file that has the label; if it is absent, the key stands alone
     */
    public static Sentence labelled(String key, String file, String labelCode) {
        return of(LABELLED, key, file, labelCode);
    }

    /** The same sentence without the places that {@link #at} has put before it. */
    public Sentence cause() {
        return code.equals(PLACE) ? ((Sentence) args.get(1)).cause() : this;
    }

    /** Another cause, at the same places. */
    public Sentence withCause(Sentence cause) {
        return code.equals(PLACE) ? ((Sentence) args.get(1)).withCause(cause).at(args.get(0)) : cause;
    }

    /** The widest place, if it is a plain name such as a file's or a field's; otherwise empty. */
    public String firstPlace() {
        return code.equals(PLACE) && args.get(0) instanceof String name ? name : "";
    }

    public Sentence withoutFirstPlace() {
        return code.equals(PLACE) ? (Sentence) args.get(1) : this;
    }

    /** @param language {@code en} or {@code ja} */
    public String in(String language) {
        List<String> words = args.stream()
                .map(arg -> arg instanceof Sentence inner ? inner.in(language) : arg.toString())
                .toList();
        return switch (code) {
            case VERBATIM -> words.get(0);
            case LIST -> words.stream().collect(Collectors.joining("; "));
            case PLACE -> String.join(": ", words);
            case LABELLED ->
                language.equals("en") ? words.get(0) : label(language, words.get(0), words.get(1), words.get(2));
            default ->
                ARGUMENT.matcher(bundle(language).getString(code))
                        .replaceAll(found ->
                                Matcher.quoteReplacement(words.get(Integer.parseInt(requireNonNull(found.group(1))))));
        };
    }

    private static String label(String language, String key, String file, String labelCode) {
        try {
            String label = ResourceBundle.getBundle("messages." + file, Locale.forLanguageTag(language), EXACT_LANGUAGE)
                    .getString(labelCode);
            return of("term.labelled", label.replace("_", ""), key).in(language);
        } catch (MissingResourceException e) {
            return key;
        }
    }

    /** As the API, the log and the command line give it. */
    public String english() {
        return in("en");
    }

    private ResourceBundle bundle(String language) {
        String file = code.substring(0, code.indexOf('.'));
        Locale locale = Locale.forLanguageTag(language);
        try {
            return ResourceBundle.getBundle("messages." + file, locale, EXACT_LANGUAGE);
        } catch (MissingResourceException e) {
            return ResourceBundle.getBundle("org.sanjiku.standards." + file + ".messages", locale, EXACT_LANGUAGE);
        }
    }

    @Override
    public String toString() {
        return english();
    }
}
