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
        return of(PLACE, place, this);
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
            default ->
                ARGUMENT.matcher(bundle(language).getString(code))
                        .replaceAll(found ->
                                Matcher.quoteReplacement(words.get(Integer.parseInt(requireNonNull(found.group(1))))));
        };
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
