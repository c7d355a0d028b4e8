package org.sanjiku.agent.text;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Calibration;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Channel;

/** One terminal of a text instrument. Its number is kept as a whole count of {@code resolution}. */
final class TextInput implements Input {
    /** A calibration must leave room for at least this many counts. */
    private static final int LEAST_RANGE = 1000;

    private final int terminal;
    private final double resolution;
    private final double span;
    private final Channel scale;
    private final int greatestCount;
    private @Nullable Integer count;
    private boolean isNew;

    TextInput(int terminal, Section channel, TextProfile profile) {
        this.terminal = terminal;
        channel.defaultTo(profile.terminal());
        resolution = Calibration.resolution(channel);
        span = TextProfile.span(channel);
        scale = Calibration.read(channel, resolution, LEAST_RANGE);
        // Text has no full scale of its own, so the range ends where the values would become too large.
        int greatest = (int) Math.min(Integer.MAX_VALUE, Math.rint(span / resolution));
        while (!Calibration.fits(scale.a(), scale.b(), greatest)) {
            greatest /= 2;
        }
        greatestCount = greatest;
    }

    void take(Map<Integer, Double> values, boolean newReply) {
        double number = values.getOrDefault(terminal, Double.NaN);
        Integer counted = Math.abs(number) < span ? Calibration.count(number, resolution) : null;
        count = counted != null && Math.abs(counted) <= greatestCount ? counted : null;
        isNew = newReply;
    }

    @Override
    public Channel scale() {
        return scale;
    }

    @Override
    public int leastCount() {
        return -greatestCount;
    }

    @Override
    public int greatestCount() {
        return greatestCount;
    }

    @Override
    public @Nullable Integer count() {
        return count;
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public boolean isNew() {
        return isNew;
    }
}
