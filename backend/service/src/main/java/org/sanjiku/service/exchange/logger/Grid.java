package org.sanjiku.service.exchange.logger;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.sanjiku.service.exchange.Folder;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;

/** A table that can be read any number of times, a row at a time. */
interface Grid {
    int HEAD_ROWS = 500;
    int MOST_COLUMNS = 1000;

    /** Its first rows that are not empty. */
    List<Row> head();

    void scan(Consumer<Row> sink);

    /** The sheets of a workbook, with the chosen one first. */
    default List<String> worksheets() {
        return List.of();
    }

    /** By what the file holds, whatever it is called. */
    static Grid open(Folder folder, String name, Mapping mapping) {
        String start = new String(folder.head(name, 4), StandardCharsets.ISO_8859_1);
        if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
            throw new InvalidInput(Sentence.of("logger.workbook.old"));
        }
        return start.startsWith("PK\3\4")
                ? new WorkbookGrid(folder, name, mapping.get("worksheet").orElse(null))
                : new TextGrid(folder, name, mapping.get(Mapping.HEADINGS).orElse(null));
    }
}
