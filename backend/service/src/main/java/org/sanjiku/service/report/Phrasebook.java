package org.sanjiku.service.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Translates sentences that exist only in English, since the API and the agents' protocol carry them so. A line of the book is
 * the English, a tab and the Japanese. {0} to {7} stand for text with no semicolon, and {8} and {9} for text that is translated in turn.
 */
final class Phrasebook {
    static final Phrasebook JAPANESE = new Phrasebook("/messages/sentences_ja.tsv");
    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");
    private static final int LONGEST = 1000;
    private final List<Entry> entries;

    private record Entry(Pattern english, String japanese) {}

    private Phrasebook(String resource) {
        try (InputStream in = requireNonNull(Phrasebook.class.getResourceAsStream(resource))) {
            entries = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.contains("\t"))
                    .map(line -> line.split("\t", -1))
                    .map(pair -> new Entry(
                            Pattern.compile(Pattern.quote(pair[0])
                                    .replaceAll("\\{([0-7])}", "\\\\E(?<p$1>[^;]+?)\\\\Q")
                                    .replaceAll("\\{([89])}", "\\\\E(?<p$1>.+?)\\\\Q")),
                            pair[1]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** By the first line that fits. What the book does not have stays as it is. */
    String translate(String sentence) {
        for (Entry entry : sentence.length() > LONGEST ? List.<Entry>of() : entries) {
            Matcher found = entry.english.matcher(sentence);
            if (found.matches()) {
                return PLACE.matcher(entry.japanese).replaceAll(place -> {
                    String text = found.group("p" + place.group(1));
                    return Matcher.quoteReplacement(Integer.parseInt(place.group(1)) >= 8 ? translate(text) : text);
                });
            }
        }
        return sentence;
    }
}
