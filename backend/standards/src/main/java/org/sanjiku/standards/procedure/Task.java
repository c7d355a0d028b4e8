package org.sanjiku.standards.procedure;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;

/**
 * One line of a checklist.
 *
 * @param part the regulator, motor or valve to be worked by hand; null for any other task
 * @param value its pressure in kPa, its speed for each minute or {@link #FOLLOW}, or for a valve 1 if open
 */
public record Task(Text.Phrase words, @Nullable String part, double value) {
    /** In place of a speed: the motor is to keep the load off the specimen. */
    public static final double FOLLOW = -1;

    /** In place of a part: the burette is to be reversed. */
    public static final String BURETTE = "burette";

    public static Task of(String key) {
        return new Task(Text.phrase("task." + key), null, 0);
    }
}
