package org.sanjiku.service.report;

import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Wire;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;

/**
 * Stored phrases that quote a halt, a limit or a sentence. The quotation is stored in English, and its codes follow as further
 * arguments. A phrase that an earlier release stored has the English alone.
 */
public final class Quotations {
    private Quotations() {}

    /** A phrase whose last argument is this sentence. Its key must be listed in {@link #arguments}. */
    public static Text.Phrase quoting(String key, List<String> before, Sentence quoted) {
        List<String> args = new ArrayList<>(before);
        args.add(quoted.english());
        args.add(Wire.encode(quoted));
        return new Text.Phrase(key, args);
    }

    /** The halt that {@code event.halted} or {@code finding.halted} quotes. */
    public static Halt halt(Text.Phrase phrase) {
        List<String> args = phrase.args();
        return args.size() == 1
                ? Halt.ofText(args.get(0))
                : Halt.ofFields(args.get(0), args.get(1), args.subList(2, args.size()));
    }

    /** The phrase's arguments, with any quotation in this language. In English they stay exactly as they were stored. */
    static List<String> arguments(Text.Phrase phrase, Language language) {
        List<String> args = phrase.args();
        if (language == Language.EN) {
            return args;
        }
        return switch (phrase.key()) {
            case "event.halted", "finding.halted" -> replace(args, 0, HaltWords.of(halt(phrase)), language);
            case "alarm.capacity.words" -> replace(args, 1, HaltWords.limit(args.get(1)), language);
            case "alarm.stopped.words" ->
                args.size() == 1
                        ? replace(args, 0, HaltWords.of(Halt.allOfText(args.get(0))), language)
                        : replaceByStored(args, 0, language);
            case "manual.command" -> replaceByStored(args, 0, language);
            case "finding.irreducible" -> replaceByStored(args, 1, language);
            default -> args;
        };
    }

    private static List<String> replaceByStored(List<String> args, int index, Language language) {
        try {
            return args.size() > index + 1
                    ? replace(args, index, Wire.decode(args.get(index + 1), Sentence.class), language)
                    : args;
        } catch (MissingResourceException e) {
            return args; // Another release stored a code that this one does not have.
        }
    }

    private static List<String> replace(List<String> args, int index, Sentence quoted, Language language) {
        List<String> worded = new ArrayList<>(args);
        worded.set(index, quoted.in(language.code()));
        return worded;
    }
}
