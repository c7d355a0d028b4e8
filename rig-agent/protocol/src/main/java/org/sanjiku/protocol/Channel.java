package org.sanjiku.protocol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A measured quantity with the calibration that turns a raw count x into a·x² + b·x + c. */
public record Channel(String name, double a, double b, double c) {
    public Channel {
        Checks.name(name);
        Checks.number("a", a);
        Checks.number("b", b);
        Checks.number("c", c);
    }

    public double value(int count) {
        return at(count);
    }

    /** The value at a count that need not be whole, such as a mean. */
    public double at(double count) {
        return (a * count + b) * count + c;
    }

    /** The count that reads this value, on the side of a quadratic that its slope at zero belongs to. */
    public double countAt(double value) {
        double rise = value - c;
        return 2 * rise / (b + Math.copySign(Math.sqrt(b * b + 4 * a * rise), b));
    }

    /** The same curve, moved so that this count reads zero. */
    public Channel zeroedAt(double count) {
        return new Channel(name, a, b, -(a * count + b) * count);
    }

    /** Calibrated values by name. A channel whose read failed has no entry. */
    public static Map<String, Double> values(List<Channel> channels, List<@Nullable Integer> counts) {
        Checks.require(counts.size() == channels.size(), "a reading needs one count for each channel of its stream");
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < counts.size(); i++) {
            Integer count = counts.get(i);
            if (count != null) {
                values.put(channels.get(i).name(), channels.get(i).value(count));
            }
        }
        return values;
    }
}
