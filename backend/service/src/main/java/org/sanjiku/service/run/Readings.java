package org.sanjiku.service.run;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Wire;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads a run's readings back in order and in bounded memory, with their calibrations applied. */
@Repository
public class Readings {
    private static final int PAGE = 5000;
    private static final Map<String, Quantity> CHANNELS = Quantity.channels().stream()
            .filter(channel -> channel != Quantity.CLOCK)
            .collect(Collectors.toMap(Quantity::key, channel -> channel));
    /** Far finer than any sensor, and coarse enough to drop the binary noise of count × factor. */
    private static final MathContext DIGITS = new MathContext(12);

    private final JdbcClient jdbc;

    private record Row(long seq, long timeMs, Stage stage, List<@Nullable Integer> counts) {}

    Readings(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** A measurement's place is its seq, and its clock counts from the run's first reading. */
    public void forEach(int runId, Consumer<Measurement> sink) {
        Long originMs = null;
        long lastMs = 0;
        for (int streamId : jdbc.sql(
                        "select s.id from stream s join run on run.rig_id = s.rig_id where run.id = ? order by s.id")
                .param(runId)
                .query(Integer.class)
                .list()) {
            List<Row> rows = page(runId, streamId, 0);
            List<Channel> channels = rows.isEmpty() ? List.of() : channels(streamId);
            while (!rows.isEmpty()) {
                for (Row row : rows) {
                    // An agent that lost its spool may start again on an earlier clock; its readings then follow
                    // straight on.
                    originMs = originMs == null ? row.timeMs() : Math.min(originMs, row.timeMs() - lastMs);
                    lastMs = row.timeMs() - originMs;
                    sink.accept(measurement(row, channels, lastMs));
                }
                rows = rows.size() < PAGE
                        ? List.of()
                        : page(runId, streamId, rows.get(PAGE - 1).seq());
            }
        }
    }

    private List<Channel> channels(int streamId) {
        return List.of(Wire.decode(
                jdbc.sql("select channels from stream where id = ?")
                        .param(streamId)
                        .query(String.class)
                        .single(),
                Channel[].class));
    }

    private List<Row> page(int runId, int streamId, long afterSeq) {
        return jdbc.sql("""
                        select seq, time_ms, stage, counts from reading r join setpoint p on p.id = r.setpoint_id
                        where r.run_id = ? and stream_id = ? and seq > ? order by seq limit ?
                        """)
                .params(runId, streamId, afterSeq, PAGE)
                .query((row, index) -> new Row(
                        row.getLong("seq"),
                        row.getLong("time_ms"),
                        Stage.withKey(row.getString("stage")).orElseThrow(),
                        Arrays.asList((Integer[]) row.getArray("counts").getArray())))
                .list();
    }

    private static Measurement measurement(Row row, List<Channel> channels, long elapsedMs) {
        Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
        values.put(Quantity.CLOCK, elapsedMs / 1000.0);
        Channel.values(channels, row.counts()).forEach((name, value) -> {
            if (CHANNELS.containsKey(name)) {
                values.put(
                        CHANNELS.get(name),
                        BigDecimal.valueOf(value).round(DIGITS).doubleValue());
            }
        });
        return new Measurement(row.stage(), row.seq(), values);
    }

    /** The columns of a case, then seq. A failed read is an empty field. */
    void writeCsv(int runId, PrintWriter out) {
        List<Quantity> columns = Stream.concat(
                        Stream.of(Quantity.CLOCK),
                        Names.TRIAXIAL_CHANNELS.stream().map(CHANNELS::get))
                .toList();
        out.print(columns.stream().map(Quantity::key).collect(Collectors.joining(",", "stage,", ",seq\n")));
        forEach(
                runId,
                measurement -> out.print(columns.stream()
                        .map(measurement.channels()::get)
                        .map(value -> value == null
                                ? ""
                                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                        .collect(Collectors.joining(
                                ",", measurement.stage().key() + ",", "," + measurement.place() + "\n"))));
    }
}
