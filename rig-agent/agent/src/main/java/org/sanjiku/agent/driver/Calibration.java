package org.sanjiku.agent.driver;

import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Channel;

/** Turns the numbers that a device gives into counts, and a channel's {@code a}, {@code b} and {@code c} into a scale for those. */
public final class Calibration {
    /** No channel may have a greater value. */
    public static final double LARGEST_VALUE = 1e11;

    private Calibration() {}

    /** What one count is of a number that is not whole. */
    public static double resolution(Section channel) {
        return channel.number("resolution", 1e-12, 1000);
    }

    /** Null if the number is not finite, or has too many counts for 32 bits. */
    public static @Nullable Integer count(double number, double resolution) {
        double count = Math.rint(number / resolution);
        return Math.abs(count) <= Integer.MAX_VALUE ? (int) count : null;
    }

    /**
     * The rig file states the calibration for the number that the device shows. The result is for counts.
     *
     * @param countsNeeded so many counts from zero must not give a value beyond {@link #LARGEST_VALUE}
     */
    public static Channel read(Section channel, double resolution, double countsNeeded) {
        double a = channel.number("a", -Section.HUGE, Section.HUGE, 0) * resolution * resolution;
        double b = channel.number("b", -Section.HUGE, Section.HUGE) * resolution;
        if (!fits(a, b, countsNeeded)) {
            throw channel.wrong("b", "with a would give values beyond 1e11 at full scale; they are for each count");
        }
        return new Channel(channel.name(), a, b, channel.number("c", -Section.HUGE, Section.HUGE, 0));
    }

    /** Whether so many counts from zero stay within {@link #LARGEST_VALUE}. */
    public static boolean fits(double a, double b, double counts) {
        return (Math.abs(a) * counts + Math.abs(b)) * counts <= LARGEST_VALUE;
    }
}
