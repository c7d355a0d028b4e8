package org.sanjiku.service.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;

/** Finds a text file's encoding from what the file itself marks, and for a table also from its bytes. */
public final class Encodings {
    static final Charset WINDOWS_31J = Charset.forName("windows-31j");
    private static final int HEAD_BYTES = 200;
    private static final Pattern XML_DECLARATION = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    /** Latin-1 often passes for Shift_JIS, but then as lone kanji and half-width kana. */
    private static final Pattern JAPANESE = Pattern.compile(
            "[\u3041-\u30FF\u4E00-\u9FFF]{2}|[\u0391-\u03C9\u2103\u3000-\u3011\u3300-\u33FF\uFF01-\uFF5E]|[\uFF66-\uFF9F]{3}");

    private Encodings() {}

    /**
     * For a table, which declares nothing. Its headings are known words, so a wrong guess leaves a column unrecognised, and never gives
     * a wrong number.
     *
     * @param head its first bytes, which may end inside a character
     */
    public static Charset ofTable(byte[] head) {
        Charset marked = unicode(head);
        if (marked != null) {
            return marked;
        }
        if (decoded(head, UTF_8).isPresent()) {
            return UTF_8;
        }
        return decoded(head, WINDOWS_31J)
                        .filter(text -> JAPANESE.matcher(text).find())
                        .isPresent()
                ? WINDOWS_31J
                : Charset.forName("windows-1252");
    }

    private static Optional<CharBuffer> decoded(byte[] head, Charset charset) {
        CharBuffer text = CharBuffer.allocate(head.length);
        return charset.newDecoder().decode(ByteBuffer.wrap(head), text, false).isError()
                ? Optional.empty()
                : Optional.of(text.flip());
    }

    /** For files with names in them, which must not be garbled. */
    static String strict(byte[] bytes) {
        Charset charset = detect(Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES)));
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(in).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            long line = 1
                    + IntStream.range(0, in.position())
                            .filter(i -> bytes[i] == '\n')
                            .count();
            throw new InvalidInput((in.remaining() < 4
                            ? Sentence.of("import.cut_character")
                            : Sentence.of("import.wrong_encoding", charset.name()))
                    .at(Terms.line(line)));
        }
    }

    private static @Nullable Charset unicode(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        // With no mark, the zero bytes of digits and separators show which byte comes first.
        int lean = IntStream.range(0, head.length)
                .map(i -> head[i] != 0 ? 0 : i % 2 == 0 ? -1 : 1)
                .sum();
        if (start.startsWith("\u00FF\u00FE") || lean > head.length / 8) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\u00FE\u00FF") || -lean > head.length / 8) {
            return StandardCharsets.UTF_16BE;
        }
        return start.startsWith("\u00EF\u00BB\u00BF") ? UTF_8 : null;
    }

    private static Charset detect(byte[] head) {
        Charset marked = unicode(head);
        if (marked != null) {
            return marked;
        }
        String start = new String(head, StandardCharsets.ISO_8859_1);
        Matcher declared = XML_DECLARATION.matcher(start);
        if (!declared.lookingAt() || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return UTF_8;
        }
        try {
            Charset charset = Charset.forName(declared.group(1));
            return charset.name().equals("Shift_JIS") ? WINDOWS_31J : charset; // What Windows means by it.
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(
                    Sentence.of("import.unknown_encoding", declared.group(1)).at(Terms.line(1)));
        }
    }
}
