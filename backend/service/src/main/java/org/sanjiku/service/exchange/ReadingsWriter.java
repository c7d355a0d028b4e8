package org.sanjiku.service.exchange;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.exchange.logger.LoggerFile;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Measurement;

/** Writes a readings file: the columns of a saturated triaxial test, then seq, then any others. A failed read is an empty field. */
public final class ReadingsWriter implements Consumer<Measurement> {
    private final List<Quantity> first;
    private final List<Quantity> further;
    private final boolean withGarbage;
    private final PrintWriter out;

    /** Writes the header at once. */
    public ReadingsWriter(Collection<String> channels, PrintWriter out) {
        this(channels, false, out);
    }

    /** @param withGarbage whether a last column names the channels of each reading that are garbage */
    public ReadingsWriter(Collection<String> channels, boolean withGarbage, PrintWriter out) {
        this.withGarbage = withGarbage;
        this.out = out;
        first = Stream.concat(Stream.of(Quantity.CLOCK), quantities(Names.TRIAXIAL_CHANNELS))
                .toList();
        further = quantities(channels)
                .filter(channel -> !first.contains(channel))
                .distinct()
                .sorted()
                .toList();
        line("stage", Quantity::key, "seq", LoggerFile.GARBAGE);
    }

    private static Stream<Quantity> quantities(Collection<String> channels) {
        return channels.stream().flatMap(channel -> Measurements.quantity(channel).stream());
    }

    @Override
    public void accept(Measurement measurement) {
        line(
                measurement.stage().key(),
                channel -> Optional.ofNullable(measurement.channels().get(channel))
                        .map(value ->
                                BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                        .orElse(""),
                Long.toString(measurement.place()),
                measurement.garbage().stream().sorted().map(Quantity::key).collect(Collectors.joining(" ")));
    }

    private void line(String stage, Function<Quantity, String> field, String seq, String garbage) {
        out.print(Stream.of(
                        Stream.of(stage),
                        first.stream().map(field),
                        Stream.of(seq),
                        further.stream().map(field),
                        Stream.ofNullable(withGarbage ? garbage : null))
                .flatMap(fields -> fields)
                .collect(Collectors.joining(",", "", "\n")));
    }
}
