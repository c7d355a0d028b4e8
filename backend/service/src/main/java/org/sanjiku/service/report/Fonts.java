package org.sanjiku.service.report;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.standards.calc.InvalidInput;

/** The fonts that a PDF embeds, in order of preference. None comes from the system. */
public final class Fonts {
    private final List<Face> faces = new ArrayList<>();
    private final Face bold;

    /** One TrueType font. */
    static final class Face {
        private final byte[] file;
        private final CmapLookup glyphs;

        private Face(byte[] file) throws IOException {
            this.file = file;
            try (TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
                this.glyphs = font.getUnicodeCmapLookup();
            }
        }

        boolean has(int codePoint) {
            return glyphs.getGlyphId(codePoint) != 0;
        }

        InputStream open() {
            return new ByteArrayInputStream(file);
        }
    }

    /** @param labFont a TrueType file of the lab's own, which takes the place of the bundled Japanese font wherever it has the glyph */
    public Fonts(@Nullable Path labFont) {
        faces.add(bundled("notosans-regular-subset.ttf"));
        if (labFont != null) {
            faces.add(own(labFont));
        }
        faces.add(bundled("mplus1p-regular-fallback.ttf"));
        faces.add(bundled("DejaVuSans.ttf")); // For circled and Roman numerals, and other signs.
        bold = bundled("notosans-bold-subset.ttf");
        try {
            FontMappers.set(new NoSystemFonts(new TTFParser().parse(new RandomAccessReadBuffer(bold.file))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The layout engine names PDF's fourteen standard fonts though none is used, and PDFBox would then search every font on
     * the machine and write a cache into the user's home. This answers such questions with a bundled font instead.
     */
    private record NoSystemFonts(TrueTypeFont font) implements FontMapper {
        @Override
        public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
            return new FontMapping<>(font, false);
        }

        @Override
        public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
            return new FontMapping<>(font, false);
        }

        @Override
        public CIDFontMapping getCIDFont(String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
            return new CIDFontMapping(null, font, false);
        }
    }

    private static Face bundled(String name) {
        try (InputStream in = requireNonNull(Fonts.class.getResourceAsStream("/fonts/" + name), name)) {
            return new Face(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Face own(Path file) {
        try (PDDocument trial = new PDDocument()) {
            Face face = new Face(Files.readAllBytes(file));
            PDType0Font.load(trial, face.open()); // Refuses a font whose licence forbids embedding.
            return face;
        } catch (NoSuchFileException e) {
            throw Folder.unreadable(e).in(file.toString());
        } catch (IOException | RuntimeException e) {
            throw new InvalidInput(
                    file + ": this is not a TrueType (.ttf) font that can be embedded (" + e.getMessage() + ")");
        }
    }

    List<Face> faces() {
        return faces;
    }

    Face bold() {
        return bold;
    }

    /** The text with each character that no font has noted, and written as its plain form (㈱ as (株)) or else its code. */
    String printable(String text, Set<String> missing) {
        StringBuilder out = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(c -> {
            String character = Character.toString(c);
            if (hasAll(character)) {
                out.append(character);
            } else {
                String code = String.format(Locale.ROOT, "U+%04X", c);
                String plain = Normalizer.normalize(character, Normalizer.Form.NFKC);
                missing.add(code);
                out.append(hasAll(plain) ? plain : "[" + code + "]");
            }
        });
        return out.toString();
    }

    private boolean hasAll(String text) {
        return text.codePoints().allMatch(c -> faces.stream().anyMatch(face -> face.has(c)));
    }
}
