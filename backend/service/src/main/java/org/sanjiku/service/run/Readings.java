package org.sanjiku.service.run;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.exchange.Measurements;
import org.sanjiku.service.exchange.ReadingsWriter;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.run.ReadingTable.Row;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads a run's readings back in order and in bounded memory, with their calibrations and any corrections applied, and a burette counted on. */
@Repository
public class Readings {

    private final JdbcClient jdbc;
    private final Calibrations calibrations;
    private final ReadingTable table;
    private final GarbageTable garbage;

    private record Source(ReadingTable.Part part, Scales scales, long lastSeq) {}

    /** A run's readings as they stand. A stream's numbers only ever rise, so its last one says which are there. */
    private record Snapshot(Readings store, List<Channel> corrections, List<Source> sources)
            implements Consumer<Consumer<Measurement>> {
        @Override
        public void accept(Consumer<Measurement> sink) {
            store.forEach(sources, corrections, store::all, sink);
        }
    }

    Readings(JdbcClient jdbc, Calibrations calibrations, ReadingTable table, GarbageTable garbage) {
        this.garbage = garbage;
        this.table = table;
        this.jdbc = jdbc;
        this.calibrations = calibrations;
    }

    /** A measurement's place is its seq, and its clock counts from the run's first reading. */
    public void forEach(int runId, Consumer<Measurement> sink) {
        of(runId).accept(sink);
    }

    /** As {@link #forEach}. Two are equal only if nothing has been stored or corrected between them. */
    Consumer<Consumer<Measurement>> of(int runId) {
        return new Snapshot(this, scalesOf(calibrations.corrections(runId)), sources(runId));
    }

    /** Only those that are picked. */
    public void forEach(int runId, Function<ReadingTable.Part, Iterable<Row>> picked, Consumer<Measurement> sink) {
        forEach(sources(runId), scalesOf(calibrations.corrections(runId)), picked, sink);
    }

    private Iterable<Row> all(ReadingTable.Part part) {
        return table.after(part, 0);
    }

    private static List<Channel> scalesOf(List<Calibrations.Correction> corrections) {
        return corrections.stream().map(Calibrations.Correction::scale).toList();
    }

    private void forEach(
            List<Source> sources,
            List<Channel> corrections,
            Function<ReadingTable.Part, Iterable<Row>> picked,
            Consumer<Measurement> sink) {
        Long originMs = null;
        long lastMs = 0;
        for (Source source : sources) {
            Scales scales = source.scales.with(corrections);
            Reversals reversals = Reversals.of(jdbc, source.part.runId()).corrected(source.scales, scales);
            LongFunction<List<String>> garbageAt = garbage.of(source.part);
            for (Row row : picked.apply(source.part)) {
                // An agent that lost its spool may start again on an earlier clock; its readings then follow on.
                originMs = originMs == null ? row.timeMs() : Math.min(originMs, row.timeMs() - lastMs);
                lastMs = row.timeMs() - originMs;
                sink.accept(Measurements.of(
                        row.stage(),
                        row.seq(),
                        lastMs / 1000.0,
                        reversals.apply(row.setpointId(), scales.values(row.counts())),
                        scales.restingOn(garbageAt.apply(row.seq()))));
            }
        }
    }

    /** What a sum of channels becomes under the run's corrections, by the reading of this stage that gave nearly that value. */
    double corrected(int runId, Stage stage, Combination sum, double value) {
        List<Channel> corrections = scalesOf(calibrations.corrections(runId));
        double nearest = Double.POSITIVE_INFINITY;
        double shift = 0;
        for (Source source : corrections.isEmpty() ? List.<Source>of() : sources(runId)) {
            Scales scales = source.scales.with(corrections);
            for (Row row : all(source.part)) {
                double was = sum.evaluate(source.scales.values(row.counts())).orElse(Double.NaN);
                if (row.stage() == stage && Math.abs(was - value) <= nearest) {
                    nearest = Math.abs(was - value);
                    shift = sum.evaluate(scales.values(row.counts())).orElseThrow() - was;
                }
            }
        }
        return value + shift;
    }

    /** The scales that the run was measured with: one set, unless its rig file was changed on the way. */
    public List<Scales> scales(int runId) {
        return sources(runId).stream().map(Source::scales).distinct().toList();
    }

    private List<Source> sources(int runId) {
        return jdbc.sql("""
                select s.id, jsonb_build_object('channels', channels, 'derived', derived) as scales, last.seq
                from run join stream s using (rig_id),
                    lateral (select seq from reading where run_id = :run and stream_id = s.id order by seq desc limit 1) last
                where run.id = :run order by s.id
                """)
                .param("run", runId)
                .query((row, index) -> new Source(
                        new ReadingTable.Part(runId, row.getInt("id")),
                        Wire.decode(row.getString("scales"), Scales.class),
                        row.getLong("seq")))
                .list();
    }

    public void writeCsv(int runId, PrintWriter out) {
        writeCsv(runId, Integer.MAX_VALUE, out);
    }

    /** With the values that this report was made from, whatever has been corrected since. */
    public void writeCsv(int runId, int reportId, PrintWriter out) {
        List<String> channels = scales(runId).stream()
                .flatMap(scales -> scales.names().stream())
                .toList();
        forEach(
                sources(runId),
                scalesOf(calibrations.corrections(runId, reportId)),
                this::all,
                new ReadingsWriter(channels, garbage.hasAny(runId), out));
    }
}
