package org.sanjiku.service.report;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.report.Figure;

/** Draws a report's figures as the pages of one PDF, from which the report places them. */
final class FigureSheet {
    private static final double MM = 72 / 25.4;
    private static final double HALF_WIDTH = 87 * MM;
    private static final double FULL_WIDTH = 178 * MM;
    private static final double PLOT_HEIGHT = 41 * MM;
    private static final double TALLEST_ROUND_PLOT = 66 * MM;
    private static final double LEFT = 44;
    private static final double RIGHT = 12;
    private static final double TOP = 6;
    private static final double AXIS_SPACE = 26;
    private static final double LEGEND_ROW = 10;
    private static final double LEGEND_KEY = 15;
    private static final double FONT = 7;

    private final Figure figure;
    private final Words words;
    private final Canvas.Typesetter typesetter;
    private final double pageWidth;
    private final List<List<Figure.Line>> legend = new ArrayList<>();
    private final Scale x;
    private final Scale y;
    private final double left;
    private final double bottom;
    private final double width;
    private final double height;

    static byte[] draw(List<Figure> figures, Fonts fonts, Words words) throws IOException {
        try (PDDocument document = new PDDocument()) {
            Canvas.Typesetter typesetter = new Canvas.Typesetter(document, fonts);
            for (Figure figure : figures) {
                FigureSheet sheet = new FigureSheet(figure, words, typesetter);
                PDPage page = new PDPage(
                        new PDRectangle((float) sheet.pageWidth, (float) (sheet.bottom + sheet.height + TOP)));
                document.addPage(page);
                try (PDPageContentStream out = new PDPageContentStream(document, page)) {
                    sheet.draw(new Canvas(out, typesetter));
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    private FigureSheet(Figure figure, Words words, Canvas.Typesetter typesetter) throws IOException {
        this.figure = figure;
        this.words = words;
        this.typesetter = typesetter;
        pageWidth = figure.wide() ? FULL_WIDTH : HALF_WIDTH;
        wrapLegend();
        bottom = AXIS_SPACE + LEGEND_ROW * legend.size();
        double room = pageWidth - LEFT - RIGHT;
        x = Scale.of(figure.x(), values(Point::x), figure.wide() ? 14 : 9);
        if (figure.round()) {
            double top =
                    x.step() * Math.max(2, Math.ceil(1.05 * values(Point::y).getMax() / x.step()));
            double pointsPerUnit = Math.min(room / (x.max() - x.min()), TALLEST_ROUND_PLOT / top);
            y = new Scale(0, top, x.step(), false);
            width = pointsPerUnit * (x.max() - x.min());
            height = pointsPerUnit * top;
        } else {
            y = Scale.of(figure.y(), values(Point::y), 7);
            width = room;
            height = PLOT_HEIGHT;
        }
        left = LEFT + (room - width) / 2;
    }

    private DoubleSummaryStatistics values(ToDoubleFunction<Point> coordinate) {
        return figure.lines().stream()
                .flatMap(line -> line.points().stream())
                .mapToDouble(coordinate)
                .summaryStatistics();
    }

    private void wrapLegend() throws IOException {
        double used = Double.POSITIVE_INFINITY;
        for (Figure.Line line : figure.lines()) {
            if (line.name() != null && !line.points().isEmpty()) {
                if (used + entryWidth(line) > pageWidth) {
                    legend.add(new ArrayList<>());
                    used = 0;
                }
                legend.get(legend.size() - 1).add(line);
                used += entryWidth(line);
            }
        }
    }

    private double entryWidth(Figure.Line line) throws IOException {
        return LEGEND_KEY + 8 + typesetter.width(words.spans(requireNonNull(line.name())), FONT);
    }

    private double across(double value) {
        return left + width * x.share(value);
    }

    private double up(double value) {
        return bottom + height * (figure.y().reversed() ? 1 - y.share(value) : y.share(value));
    }

    private void draw(Canvas canvas) throws IOException {
        drawAxes(canvas);
        for (Figure.Line line : figure.lines()) {
            List<Point> points = line.points().stream()
                    .map(point -> new Point(across(point.x()), up(point.y())))
                    .toList();
            drawLine(canvas, line, points, points);
        }
        for (int row = 0; row < legend.size(); row++) {
            double rowWidth = 0;
            for (Figure.Line line : legend.get(row)) {
                rowWidth += entryWidth(line);
            }
            double at = Math.max(2, Math.min(left + (width - rowWidth) / 2, pageWidth - rowWidth));
            double baseline = LEGEND_ROW * (legend.size() - row - 1) + 3;
            for (Figure.Line line : legend.get(row)) {
                double middle = baseline + 2.4;
                drawLine(
                        canvas,
                        line,
                        List.of(new Point(at, middle), new Point(at + LEGEND_KEY, middle)),
                        List.of(new Point(at + LEGEND_KEY / 2, middle)));
                canvas.text(
                        words.spans(requireNonNull(line.name())),
                        FONT,
                        new Point(at + LEGEND_KEY + 3, baseline),
                        0,
                        false);
                at += entryWidth(line);
            }
        }
    }

    private static void drawLine(Canvas canvas, Figure.Line line, List<Point> path, List<Point> marks)
            throws IOException {
        Pen pen = Pen.of(line.pen());
        if (line.style() != Figure.Style.MARKS) {
            boolean guide = line.style() == Figure.Style.GUIDE;
            canvas.line(path, pen.rgb(), guide ? 0.3 : 0.9, guide ? List.of() : pen.dashes());
        }
        if (line.style() == Figure.Style.MARKS || line.style() == Figure.Style.JOINED_MARKS) {
            for (Point mark : marks) {
                canvas.marker(mark, pen);
            }
        }
    }

    private void drawAxes(Canvas canvas) throws IOException {
        for (double tick : x.minorTicks()) {
            canvas.line(
                    List.of(new Point(across(tick), bottom), new Point(across(tick), bottom + height)),
                    0xe6e6e6,
                    0.25,
                    List.of());
        }
        for (double tick : x.ticks()) {
            canvas.line(
                    List.of(new Point(across(tick), bottom), new Point(across(tick), bottom + height)),
                    0xc8c8c8,
                    0.3,
                    List.of());
            canvas.text(
                    words.spans(new Text.Literal(x.label(tick))),
                    FONT,
                    new Point(across(tick), bottom - 9),
                    0.5,
                    false);
        }
        for (double tick : y.ticks()) {
            canvas.line(
                    List.of(new Point(left, up(tick)), new Point(left + width, up(tick))), 0xc8c8c8, 0.3, List.of());
            canvas.text(
                    words.spans(new Text.Literal(y.label(tick))), FONT, new Point(left - 3, up(tick) - 2.4), 1, false);
        }
        Point corner = new Point(left, bottom);
        canvas.line(
                List.of(
                        corner,
                        new Point(left + width, bottom),
                        new Point(left + width, bottom + height),
                        new Point(left, bottom + height),
                        corner),
                0,
                0.6,
                List.of());
        canvas.text(
                words.spans(FigureView.label(figure.x())), FONT, new Point(left + width / 2, bottom - 20), 0.5, false);
        // A title longer than the plot is high may reach down beside the lower axis, and shrinks if that is not enough.
        List<Words.Span> title = words.spans(FigureView.label(figure.y()));
        double length = typesetter.width(title, FONT);
        double room = height + TOP + AXIS_SPACE - 2;
        double centre = Math.min(bottom + height / 2, bottom + height + TOP - 1 - Math.min(length, room) / 2);
        canvas.text(title, FONT * Math.min(1, room / length), new Point(left - LEFT + 9, centre), 0.5, true);
    }
}
