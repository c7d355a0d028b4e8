package org.sanjiku.service.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sanjiku.protocol.Halt;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.unbescape.html.HtmlEscape;

/** Puts {@link Text} into one language. Only our own messages and symbols can hold subscripts; users' words stay as they are. */
public final class Words {
    private static final Pattern MARKUP = Pattern.compile("_([A-Za-z0-9]+)|\\{(\\d)}");

    private static final Map<Language, Words> ALL =
            Map.of(Language.EN, new Words(Language.EN), Language.JA, new Words(Language.JA));

    private final Language language;
    private final Properties messages;
    private final UnaryOperator<String> filter;

    record Span(String text, boolean subscript) {}

    private Words(Language language) {
        this(language, load(language), text -> text);
    }

    private Words(Language language, Properties messages, UnaryOperator<String> filter) {
        this.language = language;
        this.messages = messages;
        this.filter = filter;
    }

    /** The shared files, and the one in each method's package. */
    private static Properties load(Language language) {
        Properties messages = new Properties();
        String ending = "_" + language.code() + ".properties";
        for (String file : List.of("run", "quantities", "report", "pages")) {
            read(Words.class, "/messages/" + file + ending, messages);
        }
        Methods.all().forEach(method -> read(method.getClass(), "messages" + ending, messages));
        return messages;
    }

    private static void read(Class<?> beside, String file, Properties messages) {
        try (Reader in = new InputStreamReader(requireNonNull(beside.getResourceAsStream(file), file), UTF_8)) {
            messages.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Words in(Language language) {
        return requireNonNull(ALL.get(language));
    }

    /** The same words, with every piece of text passed through a filter. */
    Words filtered(UnaryOperator<String> newFilter) {
        return new Words(language, messages, newFilter);
    }

    public Language language() {
        return language;
    }

    public String plain(Text text) {
        return spans(text).stream().map(Span::text).collect(Collectors.joining());
    }

    /** Escaped, with subscripts as the only elements. */
    public String html(Text text) {
        return spans(text).stream()
                .map(span -> (span.subscript() ? "<sub>%s</sub>" : "%s")
                        .replace("%s", HtmlEscape.escapeHtml4Xml(span.text())))
                .collect(Collectors.joining());
    }

    public String say(String key, Object... args) {
        return plain(Text.phrase(key, args));
    }

    public String say(Sentence sentence) {
        return plain(new Text.Literal(sentence.in(language.code())));
    }

    public boolean has(String key) {
        return messages.containsKey(key);
    }

    /**
     * Translates the English text of an agent's halts and faults. Any other text stays as it is.
     *
     * @deprecated use {@link #say(Sentence)}, and {@link HaltWords} for a halt
     */
    @Deprecated
    public String translate(String english) {
        List<Halt> faults = Halt.allOfText(english);
        return language == Language.EN || faults.stream().allMatch(fault -> fault.kind() == Halt.Kind.OTHER)
                ? english
                : say(HaltWords.of(faults));
    }

    List<Span> spans(Text text) {
        List<Span> spans = new ArrayList<>();
        if (text instanceof Text.Phrase phrase) {
            expand(
                    requireNonNull(messages.getProperty(phrase.key()), phrase::key),
                    Quotations.arguments(phrase, language),
                    spans);
        } else if (text instanceof Text.Notation notation) {
            expand(notation.markup(), List.of(), spans);
        } else if (text instanceof Text.Literal literal) {
            add(literal.text(), false, spans);
        } else {
            for (Text part : ((Text.Joined) text).parts()) {
                add(spans.isEmpty() ? "" : " ", false, spans);
                spans.addAll(spans(part));
            }
        }
        return spans;
    }

    private void expand(String markup, List<String> args, List<Span> spans) {
        Matcher matcher = MARKUP.matcher(markup);
        int done = 0;
        while (matcher.find()) {
            add(markup.substring(done, matcher.start()), false, spans);
            boolean subscript = matcher.group(1) != null;
            add(subscript ? matcher.group(1) : args.get(Integer.parseInt(matcher.group(2))), subscript, spans);
            done = matcher.end();
        }
        add(markup.substring(done), false, spans);
    }

    private void add(String text, boolean subscript, List<Span> spans) {
        if (!text.isEmpty()) {
            spans.add(new Span(filter.apply(text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ")), subscript));
        }
    }
}
