package org.sanjiku.service.testing;

import java.io.IOException;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Reads a PDF back as a person would. */
public final class Pdfs {
    private Pdfs() {}

    /** Its text with no white space, so that neither wrapping nor subscripts matter. */
    public static String text(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return squeezed(new PDFTextStripper().getText(document));
        }
    }

    public static String squeezed(String text) {
        return text.replaceAll("[\\s\\h]+", "");
    }
}
