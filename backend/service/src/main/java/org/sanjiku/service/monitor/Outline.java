package org.sanjiku.service.monitor;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.run.ReadingTable;
import org.sanjiku.service.run.ReadingTable.Part;
import org.sanjiku.service.run.ReadingTable.Row;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Picks the readings that draw a long run, from what {@link Outliner} has noted. Their number does not grow with the run. */
@Repository
class Outline {
    /** Up to this many are read singly. */
    static final int FEW = 25_000;

    private static final int MOST_BUCKETS = 400;
    private static final double PER_DECADE = 60;

    private final JdbcClient jdbc;
    private final ReadingTable table;

    /** A range of numbers to be seen in detail. */
    record Focus(long from, long to) {}

    Outline(JdbcClient jdbc, ReadingTable table) {
        this.jdbc = jdbc;
        this.table = table;
    }

    /** All but the last thousand or so, once it has caught up. */
    long covered(int runId) {
        return jdbc.sql("select coalesce(sum(readings), 0) from outline where run_id = ? and level = ?")
                .params(runId, Outliner.LEVELS - 1)
                .query(Long.class)
                .single();
    }

    long count(int runId) {
        return jdbc.sql("""
select coalesce(sum(coalesce(known, 0) + (select count(*) from reading where run_id = run.id and stream_id = s.id and seq > coalesce(last, 0))), 0)
from run join stream s using (rig_id),
    lateral (select sum(readings) as known, max(seqs[cardinality(seqs)]) as last from outline where (run_id, stream_id, level) = (run.id, s.id, ?)) o
where run.id = ?
""")
                .params(Outliner.LEVELS - 1, runId)
                .query(Long.class)
                .single();
    }

    private static int levelFor(long readings) {
        return IntStream.range(0, Outliner.LEVELS)
                .filter(level -> readings >> (Outliner.FINEST_BITS + level) < MOST_BUCKETS)
                .findFirst()
                .orElse(Outliner.LEVELS - 1);
    }

    /** @param readings of the whole run */
    Iterable<Row> rows(Part part, long readings, @Nullable Focus focus) {
        NavigableMap<Long, Row> rows = new TreeMap<>();
        Consumer<List<Row>> add = more -> more.forEach(row -> rows.put(row.seq(), row));
        add.accept(marked(part, levelFor(readings), new Focus(0, Long.MAX_VALUE)));
        long lastSeq = rows.isEmpty() ? 0 : rows.lastKey();
        // Consolidation is drawn on log time, where its first minutes are as wide as its last hours.
        rows.values().stream()
                .filter(row -> row.stage() == Stage.CONSOLIDATION)
                .findFirst()
                .ifPresent(first -> add.accept(table.at(
                        part,
                        IntStream.iterate(0, n -> n + 1)
                                .mapToObj(n -> first.seq() + (long) Math.pow(10, n / PER_DECADE))
                                .takeWhile(seq -> seq < lastSeq)
                                .toList())));
        if (focus != null) {
            long length = focus.to - focus.from;
            add.accept(
                    length <= FEW
                            ? table.page(part, focus.from - 1, (int) length + 1)
                            : marked(part, levelFor(length), focus));
        }
        Iterable<Row> latest = table.after(part, lastSeq);
        return () -> Stream.concat(
                        rows.headMap(lastSeq, true).values().stream(),
                        StreamSupport.stream(latest.spliterator(), false))
                .iterator();
    }

    private List<Row> marked(Part part, int level, Focus range) {
        int bits = Outliner.FINEST_BITS + level;
        return table.at(
                part,
                jdbc.sql(
                                "select unnest(seqs) from outline where (run_id, stream_id, level) = (?, ?, ?) and bucket between ? and ?")
                        .params(part.runId(), part.streamId(), level, range.from >> bits, range.to >> bits)
                        .query((row, index) -> row.getLong(1))
                        .list());
    }
}
