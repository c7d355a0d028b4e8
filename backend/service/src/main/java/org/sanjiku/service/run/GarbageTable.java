package org.sanjiku.service.run;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.sanjiku.protocol.Reading;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Which channels of which readings the agent found to be bad conversions. */
@Repository
class GarbageTable {
    private static final int PAGE = 5000;

    private final JdbcClient jdbc;

    GarbageTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void insert(ReadingTable.Part part, List<Reading> readings) {
        for (Reading reading : readings) {
            if (!reading.garbage().isEmpty()) {
                jdbc.sql("insert into garbage_reading values (?, ?, ?, ?)")
                        .params(part.runId(), part.streamId(), reading.seq())
                        .param(reading.garbage().toArray(String[]::new))
                        .update();
            }
        }
    }

    boolean hasAny(int runId) {
        return jdbc.sql("select exists (select from garbage_reading where run_id = ?)")
                .param(runId)
                .query(Boolean.class)
                .single();
    }

    /** The garbage channels by seq, for numbers that only rise. It holds one page at a time. */
    LongFunction<List<String>> of(ReadingTable.Part part) {
        NavigableMap<Long, List<String>> page = new TreeMap<>();
        long[] knownTo = {0};
        return seq -> {
            if (seq > knownTo[0]) {
                page.clear();
                jdbc.sql(
                                "select seq, channels from garbage_reading where run_id = ? and stream_id = ? and seq >= ? order by seq limit ?")
                        .params(part.runId(), part.streamId(), seq, PAGE)
                        .query(row -> {
                            page.put(row.getLong(1), List.of((String[])
                                    row.getArray(2).getArray()));
                        });
                knownTo[0] = page.size() < PAGE ? Long.MAX_VALUE : page.lastKey();
            }
            return page.getOrDefault(seq, List.of());
        };
    }
}
