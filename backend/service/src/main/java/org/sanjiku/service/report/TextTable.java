package org.sanjiku.service.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Report;

/** A report's tables and notes for a terminal. */
public final class TextTable {
    private static final int GAP = 2;
    private static final int WIDEST_COLUMN = 24;

    private TextTable() {}

    public static String of(Report report, Words words) {
        StringBuilder out = new StringBuilder(report.standard() + "  " + words.plain(report.title()) + "\n");
        if (report.simulated()) {
            out.append(words.say("report.simulated")).append('\n');
        }
        report.heading()
                .forEach((field, text) -> out.append(
                        words.say("heading." + field.key()) + ": " + words.plain(new Text.Literal(text)) + "\n"));
        for (Report.Section section : report.sections()) {
            out.append("\n== ").append(words.say("section." + section.key())).append('\n');
            for (Report.Block block : section.blocks()) {
                if (block instanceof Report.Table table) {
                    table(out, table, words);
                } else if (block instanceof Report.Notes notes) {
                    notes.lines().forEach(line -> out.append(words.plain(line)).append('\n'));
                }
            }
        }
        return out.toString();
    }

    private static void table(StringBuilder out, Report.Table table, Words words) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(Stream.concat(
                        Stream.of(words.plain(table.corner()), ""),
                        table.columns().stream().map(words::plain))
                .toList());
        for (Report.Row row : table.rows()) {
            lines.add(Stream.concat(
                            Stream.of(words.plain(row.label()), row.unit().symbol()),
                            row.cells().stream().map(cell -> words.plain(cell.text())))
                    .toList());
        }
        int columns = lines.get(0).size();
        int[] widths = new int[columns];
        for (List<String> line : lines) {
            for (int i = 0; i < line.size() && (i < 2 || line.size() == columns); i++) {
                widths[i] =
                        Math.max(widths[i], i < 2 ? width(line.get(i)) : Math.min(WIDEST_COLUMN, width(line.get(i))));
            }
        }
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < line.size(); i++) {
                String padding = " ".repeat(Math.max(0, widths[i] - width(line.get(i))));
                text.append(i < 2 ? line.get(i) + padding : padding + line.get(i))
                        .append(" ".repeat(GAP));
            }
            out.append(text.toString().stripTrailing()).append('\n');
        }
    }

    /** East Asian characters take two cells. */
    static int width(String text) {
        return text.codePoints()
                .map(c -> c >= 0x2E80 && !(c >= 0xFF61 && c <= 0xFF9F) ? 2 : 1)
                .sum();
    }
}
