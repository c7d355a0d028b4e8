package org.sanjiku.service.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
import org.sanjiku.protocol.PackedCounts;
import org.sanjiku.protocol.Reading;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The table of readings, as raw counts. */
@Repository
public class ReadingTable {
    private static final int PAGE = 5000;
    private static final byte[] COPY_HEADER = "PGCOPY\n\377\r\n\0\0\0\0\0\0\0\0\0".getBytes(ISO_8859_1);

    /** The count of fields, then each one's length, and all but the last's content. */
    private static final int ROW_BYTES = 2 + 6 * 4 + 2 * 8 + 3 * 4;

    private static final String SELECT =
            "select seq, time_ms, (select stage from setpoint where id = setpoint_id), counts, setpoint_id from reading where run_id = ? ";

    private final JdbcClient jdbc;
    private final JdbcTemplate connections;

    public record Row(long seq, long timeMs, Stage stage, List<@Nullable Integer> counts, int setpointId) {
        public boolean isWhole() {
            return !counts.contains(null);
        }
    }

    /** A run's readings under one numbering. */
    public record Part(int runId, int streamId) {}

    ReadingTable(JdbcClient jdbc, JdbcTemplate connections) {
        this.jdbc = jdbc;
        this.connections = connections;
    }

    /** By binary COPY, in the caller's transaction. */
    void insert(Part part, int setpointId, List<Reading> readings) {
        ByteBuffer rows = ByteBuffer.allocate(COPY_HEADER.length
                        + 2
                        + readings.size()
                                * (ROW_BYTES + 1 + 5 * readings.get(0).counts().size()))
                .put(COPY_HEADER);
        for (Reading reading : readings) {
            byte[] counts = PackedCounts.pack(reading.counts());
            rows.putShort((short) 6).putInt(8).putLong(reading.seq()).putInt(8).putLong(reading.timeMs());
            rows.putInt(4)
                    .putInt(part.runId)
                    .putInt(4)
                    .putInt(part.streamId)
                    .putInt(4)
                    .putInt(setpointId)
                    .putInt(counts.length)
                    .put(counts);
        }
        rows.putShort((short) -1);
        connections.execute((ConnectionCallback<Long>) connection -> {
            CopyIn copy = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn(
                            "copy reading (seq, time_ms, run_id, stream_id, setpoint_id, counts) from stdin (format binary)");
            copy.writeToCopy(rows.array(), 0, rows.position());
            return copy.endCopy();
        });
    }

    Optional<Row> last(int runId) {
        return select("order by stream_id desc, seq desc limit 1", runId).stream()
                .findFirst();
    }

    /** Those that exist. */
    public List<Row> at(Part part, Collection<Long> seqs) {
        return select(
                "and stream_id = ? and seq = any (?) order by seq",
                part.runId,
                part.streamId,
                seqs.stream().mapToLong(seq -> seq).toArray());
    }

    public List<Row> page(Part part, long afterSeq, int most) {
        return select("and stream_id = ? and seq > ? order by seq limit ?", part.runId, part.streamId, afterSeq, most);
    }

    /** In order, and fetched a page at a time. */
    public Iterable<Row> after(Part part, long seq) {
        return () -> new Iterator<>() {
            private List<Row> page = page(part, seq, PAGE);
            private int at;

            @Override
            public boolean hasNext() {
                if (at == PAGE) {
                    page = page(part, page.get(PAGE - 1).seq(), PAGE);
                    at = 0;
                }
                return at < page.size();
            }

            @Override
            public Row next() {
                return page.get(at++);
            }
        };
    }

    private List<Row> select(String rest, Object... params) {
        Map<String, Stage> stages = new HashMap<>();
        return jdbc.sql(SELECT + rest)
                .params(params)
                .query((row, index) -> new Row(
                        row.getLong(1),
                        row.getLong(2),
                        stages.computeIfAbsent(
                                row.getString(3), key -> Stage.withKey(key).orElseThrow()),
                        PackedCounts.unpack(row.getBytes(4)),
                        row.getInt(5)))
                .list();
    }
}
