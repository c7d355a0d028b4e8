package org.sanjiku.service.run;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.exchange.Measurements;
import org.sanjiku.service.exchange.ReadingsWriter;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads a run's readings back in order and in bounded memory, with their calibrations applied. */
@Repository
public class Readings {
    private static final int PAGE = 5000;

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
                    sink.accept(Measurements.of(
                            row.stage(), row.seq(), lastMs / 1000.0, Channel.values(channels, row.counts())));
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

    public void writeCsv(int runId, PrintWriter out) {
        List<String> channels = jdbc.sql("""
                select channel ->> 'name' from run join stream s using (rig_id), jsonb_array_elements(s.channels) as channel
                where run.id = ? and exists (select from reading r where r.run_id = run.id and r.stream_id = s.id)
                """)
                .param(runId)
                .query((row, index) -> row.getString(1))
                .list();
        forEach(runId, new ReadingsWriter(channels, out));
    }
}
