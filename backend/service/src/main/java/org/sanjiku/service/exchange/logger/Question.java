package org.sanjiku.service.exchange.logger;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sanjiku.standards.calc.InvalidInput;

/**
 * What a file does not say, and a person must.
 *
 * @param field of a test sheet, which answers it
 */
public record Question(String field, String text) {
    public static final Question METHOD = new Question("method", "say by which standard it was tested");

    private static final Pattern ASKED = Pattern.compile("(.*) \\(set ([\\w.]+)\\)");

    public InvalidInput asComplaint() {
        return new InvalidInput(field.isEmpty() ? text : text + " (set " + field + ")");
    }

    /** A complaint that no field answers has an empty one. */
    public static Question of(InvalidInput complaint) {
        String message = String.valueOf(complaint.getMessage());
        Matcher asked = ASKED.matcher(message);
        return asked.matches() ? new Question(asked.group(2), asked.group(1)) : new Question("", message);
    }
}
