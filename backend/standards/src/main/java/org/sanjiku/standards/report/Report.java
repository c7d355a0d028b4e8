package org.sanjiku.standards.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Heading;

/**
 * All that is reported of a series.
 *
 * @param title the method's name
 * @param standard its number, as in JGS 0524
 * @param specimens their labels, in order
 */
public record Report(
        Text title,
        String standard,
        Map<Heading, String> heading,
        List<String> specimens,
        List<Section> sections,
        boolean simulated) {
    public record Section(String key, List<Block> blocks) {}

    public sealed interface Block {}

    /** The first column holds the rows' labels under {@code corner}. */
    public record Table(Text corner, List<Text> columns, List<Row> rows) implements Block {}

    /** A row with one cell spans all columns. */
    public record Row(String clause, Text label, Unit unit, List<Cell> cells) {}

    /** @param value the number behind the text, with its working */
    public record Cell(Text text, @Nullable Value value) {
        static final Cell NONE = new Cell(new Text.Literal("—"), null);

        static Cell of(@Nullable Value value) {
            return value == null ? NONE : new Cell(new Text.Literal(value.reported()), value);
        }

        static Cell words(@Nullable String words) {
            return words == null ? NONE : new Cell(new Text.Literal(words), null);
        }
    }

    public record Figures(List<Figure> figures) implements Block {}

    /** @param envelope the envelope that the notes belong to, which a page lets an engineer change */
    public record Notes(
            String clause, List<Text> lines, @Nullable Envelope envelope) implements Block {}

    /** The place for the specimens' photographs, which the renderer holds. */
    public record Photographs(String clause) implements Block {}
}
