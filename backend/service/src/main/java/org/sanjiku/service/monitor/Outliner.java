package org.sanjiku.service.monitor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.run.ReadingTable;
import org.sanjiku.service.run.ReadingTable.Part;
import org.sanjiku.service.run.ReadingTable.Row;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Notes, at every scale, which readings draw a run: in each bucket of numbers, each channel's least and greatest, and the ends of
 * each stage. It follows behind the readings, so that storing them never waits for it.
 */
@Service
class Outliner {
    /** A bucket of level 0 has 256 numbers, and each further level twice as many. */
    static final int FINEST_BITS = 8;

    static final int LEVELS = 13;

    private static final int WORTH_A_PASS = 1024;
    private static final int PAGE = 32_768;

    /** A stream that gains this many between two looks is catching up, and is left to do that first. */
    private static final int DRAINING = 400;

    private final JdbcClient jdbc;
    private final ReadingTable table;
    private final TransactionTemplate transaction;
    private final Node node;
    private Map<Integer, Long> seen = Map.of();

    /** @param readings that it has gained */
    private record Bucket(int level, long bucket, long readings, List<Long> seqs) {}

    Outliner(JdbcClient jdbc, ReadingTable table, TransactionTemplate transaction, Node node) {
        this.jdbc = jdbc;
        this.table = table;
        this.transaction = transaction;
        this.node = node;
    }

    @Scheduled(fixedDelay = 2000)
    synchronized void follow() {
        Map<Integer, Long> before = seen;
        seen = new HashMap<>();
        if (node.leads()) {
            jdbc.sql("select id, stored_seq from stream where stored_seq - outlined_seq >= ?")
                    .param(WORTH_A_PASS)
                    .query(row -> {
                        seen.put(row.getInt(1), row.getLong(2));
                    });
        }
        seen.forEach((stream, seq) -> {
            if (seq - before.getOrDefault(stream, 0L) < DRAINING) {
                outline(stream, seq);
            }
        });
    }

    private void outline(int streamId, long storedSeq) {
        for (int runId : jdbc.sql("""
select run.id from run join stream s using (rig_id)
where s.id = ? and exists (select from reading where run_id = run.id and stream_id = s.id and seq > s.outlined_seq)
""").param(streamId).query(Integer.class).list()) {
            for (boolean more = true; more; ) {
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                more = transaction.execute(status -> extend(new Part(runId, streamId)));
            }
        }
        jdbc.sql("update stream set outlined_seq = ? where id = ?")
                .params(storedSeq, streamId)
                .update();
    }

    /** By one page. Returns whether there may be another. */
    private boolean extend(Part part) {
        // Two nodes may each believe for a moment that they lead.
        jdbc.sql("select 1 from pg_advisory_xact_lock(hashtext('outline'), ?)")
                .param(part.runId())
                .query(Integer.class)
                .single();
        Map<Integer, List<Long>> open = new HashMap<>();
        jdbc.sql("""
select level, seqs from generate_series(0, ?) level,
    lateral (select seqs from outline o where (run_id, stream_id, o.level) = (?, ?, level.level) order by bucket desc limit 1) last
""").params(LEVELS - 1, part.runId(), part.streamId()).query(row -> {
            open.put(row.getInt(1), List.of((Long[]) row.getArray(2).getArray()));
        });
        List<Row> fresh = table.page(part, Collections.max(open.getOrDefault(0, List.of(0L))), PAGE);
        Map<Long, Row> earlier =
                table.at(part, open.values().stream().flatMap(List::stream).collect(Collectors.toSet())).stream()
                        .collect(Collectors.toMap(Row::seq, row -> row));
        List<Bucket> buckets = new ArrayList<>();
        List<Row> candidates = fresh;
        for (int level = 0; level < LEVELS && !fresh.isEmpty(); level++) {
            int bits = FINEST_BITS + level;
            Map<Long, Long> counts =
                    fresh.stream().collect(Collectors.groupingBy(row -> row.seq() >> bits, Collectors.counting()));
            List<Row> kept = new ArrayList<>();
            for (var bucket : Stream.concat(
                            open.getOrDefault(level, List.of()).stream().map(earlier::get), candidates.stream())
                    .collect(Collectors.groupingBy(row -> row.seq() >> bits, TreeMap::new, Collectors.toList()))
                    .entrySet()) {
                List<Row> marks = marks(bucket.getValue());
                buckets.add(new Bucket(
                        level,
                        bucket.getKey(),
                        counts.getOrDefault(bucket.getKey(), 0L),
                        marks.stream().map(Row::seq).toList()));
                marks.stream().filter(row -> row.seq() >= fresh.get(0).seq()).forEach(kept::add);
            }
            candidates = kept;
        }
        jdbc.sql("""
insert into outline as was select ?, ?, * from json_to_recordset(?::json) as b (level integer, bucket bigint, readings integer, seqs bigint[])
on conflict (run_id, stream_id, level, bucket) do update set readings = was.readings + excluded.readings, seqs = excluded.seqs
""")
                .params(part.runId(), part.streamId(), Wire.encode(buckets))
                .update();
        return fresh.size() == PAGE;
    }

    /** The first whole reading of a stage is its zero, so each change between whole and not is kept too. */
    static List<Row> marks(List<Row> rows) {
        BitSet kept = new BitSet();
        for (int i = 0; i <= rows.size(); i++) {
            if (i == 0
                    || i == rows.size()
                    || rows.get(i).stage() != rows.get(i - 1).stage()
                    || rows.get(i).isWhole() != rows.get(i - 1).isWhole()) {
                kept.set(Math.max(0, i - 1), Math.min(rows.size(), i + 1));
            }
        }
        for (int from = 0, to; from < rows.size(); from = to) {
            for (to = from + 1;
                    to < rows.size() && rows.get(to).stage() == rows.get(from).stage(); ) {
                to++;
            }
            for (int channel = 0; channel < rows.get(from).counts().size(); channel++) {
                markExtremes(rows, from, to, channel, kept);
            }
        }
        return kept.stream().mapToObj(rows::get).toList();
    }

    private static void markExtremes(List<Row> rows, int from, int to, int channel, BitSet kept) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        int leastAt = from;
        int greatestAt = from;
        for (int i = from; i < to; i++) {
            Integer count = rows.get(i).counts().get(channel);
            if (count != null && count < least) {
                least = count;
                leastAt = i;
            }
            if (count != null && count > greatest) {
                greatest = count;
                greatestAt = i;
            }
        }
        kept.set(leastAt);
        kept.set(greatestAt);
    }
}
