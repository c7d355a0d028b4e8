package org.sanjiku.service.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sanjiku.standards.calc.InvalidInput;

/** Finds a text file's encoding from what the file itself marks. */
final class Encodings {
    static final Charset WINDOWS_31J = Charset.forName("windows-31j");
    private static final int HEAD_BYTES = 200;
    private static final Pattern XML_DECLARATION = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    private Encodings() {}

    /** For files of numbers: an undecodable byte in a title does no harm, and in a number it is refused there. */
    static BufferedReader lenient(InputStream in) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(in);
        buffered.mark(HEAD_BYTES);
        Charset charset = detect(buffered.readNBytes(HEAD_BYTES));
        buffered.reset();
        BufferedReader reader = new BufferedReader(new InputStreamReader(buffered, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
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
            throw new InvalidInput("line " + line + ": "
                    + (in.remaining() < 4
                            ? "the file is cut off in the middle of a character"
                            : "the text is not valid " + charset.name()
                                    + "; save the file as UTF-8, and let any declaration say so"));
        }
    }

    private static Charset detect(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u00FF\u00FE") || start.matches("(?s)[^\0]\0[^\0]\0.*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\u00FE\u00FF") || start.matches("(?s)\0[^\0]\0[^\0].*")) {
            return StandardCharsets.UTF_16BE;
        }
        Matcher declared = XML_DECLARATION.matcher(start);
        if (!declared.lookingAt() || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return UTF_8;
        }
        try {
            Charset charset = Charset.forName(declared.group(1));
            return charset.name().equals("Shift_JIS") ? WINDOWS_31J : charset; // What Windows means by it.
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(
                    "line 1: the encoding " + declared.group(1) + " is not known; use Shift_JIS or UTF-8");
        }
    }
}
