package org.sanjiku.service.exchange;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Stage;

/** Turns a rig's calibrated channels into a reading for the reduction. */
public final class Measurements {
    private static final Map<String, Quantity> CHANNELS = Quantity.channels().stream()
            .filter(channel -> channel != Quantity.CLOCK)
            .collect(Collectors.toMap(Quantity::key, channel -> channel));

    /** Far finer than any sensor, and coarse enough to drop the binary noise of count × factor. */
    private static final MathContext DIGITS = new MathContext(12);

    private Measurements() {}

    /** Empty for a channel that no standard uses. */
    static Optional<Quantity> quantity(String channel) {
        return Optional.ofNullable(CHANNELS.get(channel));
    }

    public static Measurement of(Stage stage, long seq, double timeS, Map<String, Double> channels) {
        return of(stage, seq, timeS, channels, List.of());
    }

    /** @param garbage the channels, measured or derived, that rest on a bad conversion */
    public static Measurement of(
            Stage stage, long seq, double timeS, Map<String, Double> channels, Collection<String> garbage) {
        Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
        values.put(Quantity.CLOCK, timeS);
        channels.forEach((name, value) -> quantity(name).ifPresent(quantity -> values.put(quantity, rounded(value))));
        return new Measurement(
                stage,
                seq,
                values,
                garbage.isEmpty()
                        ? Set.of()
                        : garbage.stream()
                                .flatMap(name -> quantity(name).stream())
                                .collect(Collectors.toUnmodifiableSet()));
    }

    /** Away from a tie, a whole number over an exact power of ten is the very double that the decimal gives, and fifty times faster. */
    static double rounded(double value) {
        double scale = 1;
        while (Math.abs(value * scale) < 1e11 && scale < 1e22) {
            scale *= 10;
        }
        double digits = Math.rint(value * scale);
        boolean plain = Math.abs(digits) > 1e11 && Math.abs(digits) < 1e12 && Math.abs(value * scale - digits) < 0.49;
        return plain ? digits / scale : BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }
}
