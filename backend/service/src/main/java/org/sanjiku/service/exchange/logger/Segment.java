package org.sanjiku.service.exchange.logger;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Stage;

/** Rows of one file that follow each other under one label and one stage, with the course of each channel through them. */
public final class Segment {
    private final String file;
    private final String label;
    private final String title;
    private final @Nullable Stage stage;
    private final long firstLine;
    private final Map<Quantity, Course> courses = new EnumMap<>(Quantity.class);
    private long lastLine;
    private long rows;

    static final class Course {
        final double first;
        double last;
        double least;
        double greatest;

        /** The most rows in a row with one value. */
        long longestStill;

        /** Where it first leapt from far off to zero; 0 if it never did. */
        long fellAtLine;

        private long still;

        private final double far;

        Course(Quantity channel, double first) {
            far = channel == Quantity.AXIAL_STRAIN
                    ? 2
                    : channel == Quantity.DISPLACEMENT_GAUGE ? 0.2 : channel == Quantity.ROTATION_GAUGE ? 0.005 : 300;
            this.first = first;
            last = first;
            least = first;
            greatest = first;
        }

        void add(long line, double value) {
            fellAtLine = fellAtLine == 0 && Math.abs(last) > far && Math.abs(value) <= 0.02 * Math.abs(last)
                    ? line
                    : fellAtLine;
            still = value == last ? still + 1 : 1;
            longestStill = Math.max(longestStill, still);
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
            last = value;
        }

        /** Its furthest from where it began, with its sign. */
        double reach() {
            return greatest - first >= first - least ? greatest - first : least - first;
        }
    }

    Segment(String file, String label, String title, @Nullable Stage stage, long firstLine) {
        this.file = file;
        this.label = label;
        this.title = title;
        this.stage = stage;
        this.firstLine = firstLine;
    }

    void add(long line, Map<Quantity, Double> values) {
        lastLine = line;
        rows++;
        values.forEach((channel, value) -> courses.computeIfAbsent(channel, any -> new Course(channel, value))
                .add(line, value));
    }

    String file() {
        return file;
    }

    String label() {
        return label;
    }

    /** As a sheet's {@code stages} names it. */
    public String title() {
        return title;
    }

    /** Null while it is none. */
    public @Nullable Stage stage() {
        return stage;
    }

    public long firstLine() {
        return firstLine;
    }

    public long lastLine() {
        return lastLine;
    }

    public long rows() {
        return rows;
    }

    Optional<Course> course(Role role) {
        return Optional.ofNullable(courses.get(role.quantity()));
    }

    /** From its first row to its last; 0 for a channel that it lacks. */
    public double change(Role role) {
        return course(role).map(course -> course.last - course.first).orElse(0.0);
    }
}
