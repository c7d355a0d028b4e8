package org.sanjiku.service.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.sanjiku.standards.reduction.Point;

/** Vector drawing on one PDF page, in points. */
final class Canvas {
    private static final float SUBSCRIPT_SIZE = 0.72f;
    private static final float SUBSCRIPT_DROP = 0.2f;
    private static final double MARKER_RADIUS = 2.2;

    private final PDPageContentStream out;
    private final Typesetter typesetter;

    /** Splits text into runs by font, for one document. */
    static final class Typesetter {
        private final Map<Fonts.Face, PDFont> fonts = new LinkedHashMap<>();

        record Run(PDFont font, String text, boolean subscript) {}

        Typesetter(PDDocument document, Fonts from) throws IOException {
            for (Fonts.Face face : from.faces()) {
                fonts.put(face, PDType0Font.load(document, face.open()));
            }
        }

        List<Run> runs(List<Words.Span> spans) {
            List<Run> runs = new ArrayList<>();
            for (Words.Span span : spans) {
                span.text().codePoints().forEach(c -> {
                    PDFont font = fonts.entrySet().stream()
                            .filter(each -> each.getKey().has(c))
                            .findFirst()
                            .orElseThrow()
                            .getValue();
                    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
                    boolean continues =
                            last != null && last.font().equals(font) && last.subscript() == span.subscript();
                    String before = continues ? runs.remove(runs.size() - 1).text() : "";
                    runs.add(new Run(font, before + Character.toString(c), span.subscript()));
                });
            }
            return runs;
        }

        double width(List<Words.Span> spans, double size) throws IOException {
            double width = 0;
            for (Run run : runs(spans)) {
                width += run.font().getStringWidth(run.text()) / 1000 * size * (run.subscript() ? SUBSCRIPT_SIZE : 1);
            }
            return width;
        }
    }

    Canvas(PDPageContentStream out, Typesetter typesetter) {
        this.out = out;
        this.typesetter = typesetter;
    }

    /** @param anchor the share of the text's width that lies before the point */
    void text(List<Words.Span> spans, double size, Point at, double anchor, boolean upright) throws IOException {
        double back = anchor * typesetter.width(spans, size);
        out.setNonStrokingColor(0f, 0f, 0f);
        out.beginText();
        out.setTextMatrix(
                upright
                        ? Matrix.getRotateInstance(Math.PI / 2, (float) at.x(), (float) (at.y() - back))
                        : Matrix.getTranslateInstance((float) (at.x() - back), (float) at.y()));
        for (Typesetter.Run run : typesetter.runs(spans)) {
            out.setFont(run.font(), (float) size * (run.subscript() ? SUBSCRIPT_SIZE : 1));
            out.setTextRise(run.subscript() ? (float) -size * SUBSCRIPT_DROP : 0);
            out.showText(run.text());
        }
        out.endText();
    }

    void line(List<Point> points, int rgb, double width, List<Float> dashes) throws IOException {
        if (points.size() < 2) {
            return;
        }
        float[] pattern = new float[dashes.size()];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = dashes.get(i);
        }
        out.setStrokingColor(channel(rgb, 16), channel(rgb, 8), channel(rgb, 0));
        out.setLineWidth((float) width);
        out.setLineJoinStyle(1);
        out.setLineDashPattern(pattern, 0);
        trace(points);
        out.stroke();
    }

    void marker(Point at, Pen pen) throws IOException {
        int corners =
                switch (pen.marker()) {
                    case CIRCLE -> 20;
                    case TRIANGLE -> 3;
                    case SQUARE, DIAMOND -> 4;
                };
        double turn = pen.marker() == Pen.Marker.SQUARE ? Math.PI / 4 : Math.PI / 2;
        double radius = MARKER_RADIUS * (corners > 4 ? 1 : 1.3);
        out.setNonStrokingColor(channel(pen.rgb(), 16), channel(pen.rgb(), 8), channel(pen.rgb(), 0));
        trace(IntStream.range(0, corners)
                .mapToDouble(corner -> turn + 2 * Math.PI * corner / corners)
                .mapToObj(angle -> new Point(at.x() + radius * Math.cos(angle), at.y() + radius * Math.sin(angle)))
                .toList());
        out.fill();
    }

    private void trace(List<Point> points) throws IOException {
        out.moveTo((float) points.get(0).x(), (float) points.get(0).y());
        for (Point point : points.subList(1, points.size())) {
            out.lineTo((float) point.x(), (float) point.y());
        }
    }

    private static float channel(int rgb, int shift) {
        return ((rgb >> shift) & 0xFF) / 255f;
    }
}
