package org.sanjiku.service.testing;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.database.DatabaseAccess;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/**
 * A drained test of any length on 16 noisy channels, put straight into the database. A tenth of it is consolidation. One reading
 * of shear has a spike of pore pressure, and another of load.
 */
public record LongRun(int runId, int resultId, int readings) {
    public static final double PORE_SPIKE_KPA = 777;
    public static final int CHANNELS = 16;

    /** Of 0.001 for each count, or 0.01 mm³, so that none is narrower than 24 bits. */
    public static List<Channel> channels() {
        return IntStream.range(0, CHANNELS)
                .mapToObj(i -> new Channel(
                        i < 6 ? Names.TRIAXIAL_CHANNELS.get(i) : "spare_" + i,
                        0,
                        i == 4 ? 1e-5 : i == 5 ? 0.01 : 0.001,
                        0))
                .toList();
    }

    public long spikeSeq() {
        return readings * 4L / 10 + 77;
    }

    public long loadSpikeSeq() {
        return readings * 7L / 10 + 33;
    }

    public static LongRun finished(Api manager, DatabaseAccess database, int readings) throws SQLException {
        LongRun run = begun(manager, database, readings);
        run.store(database, 1, readings);
        return run;
    }

    /** With none of its readings yet. */
    public static LongRun begun(Api manager, DatabaseAccess database, int readings) {
        int rigId =
                manager.post("rigs", "{\"name\":\"" + UUID.randomUUID() + "\"}").id();
        JsonNode series = manager.queue(rigId, 100);
        LongRun run = new LongRun(
                series.at("/run_ids/0").asInt(), series.get("result_id").asInt(), readings);
        Sql.on(database)
                .sql("""
update run set state = 'finished', started_at = now(), ended_at = now(), mounted_by = 'manager' where id = :run;
insert into setpoint (rig_id, revision, run_id, stage, command) values (:rig, 1, :run, 'consolidation', :idle::jsonb), (:rig, 2, :run, 'shear', :idle::jsonb);
insert into stream (rig_id, uuid, channels, derived) values (:rig, gen_random_uuid(), :channels::jsonb, '{}')
""")
                .params(Map.of(
                        "run",
                        run.runId,
                        "rig",
                        rigId,
                        "idle",
                        Wire.encode(Command.IDLE),
                        "channels",
                        Wire.encode(channels())))
                .update();
        return run;
    }

    public void store(DatabaseAccess database, int fromSeq, int toSeq) throws SQLException {
        JdbcClient jdbc = Sql.on(database);
        List<Integer> setpoints = jdbc.sql("select id from setpoint where run_id = ? order by id")
                .param(runId)
                .query(Integer.class)
                .list();
        int streamId = jdbc.sql("select s.id from stream s join run using (rig_id) where run.id = ?")
                .param(runId)
                .query(Integer.class)
                .single();
        SplittableRandom noise = new SplittableRandom(fromSeq);
        try (Connection connection = database.connect()) {
            for (int from = fromSeq; from <= toSeq; from += 100_000) {
                CopyRows rows = new CopyRows();
                for (int seq = from; seq <= Math.min(toSeq, from + 99_999); seq++) {
                    rows.add(seq, runId, streamId, setpoints.get(seq <= readings / 10 ? 0 : 1), counts(seq, noise));
                }
                rows.copy(connection);
            }
        }
        jdbc.sql("update stream set stored_seq = ? where id = ?")
                .params(toSeq, streamId)
                .update();
    }

    private int[] counts(int seq, SplittableRandom noise) {
        double drained = 1 - Math.exp(-120.0 * Math.min(seq - 1, readings / 10) / readings);
        double strain = Math.max(0, (seq - readings / 10 - 1) / (0.9 * readings)) * 0.152;
        double[] values = {
            300,
            200,
            seq == spikeSeq() ? PORE_SPIKE_KPA : 200,
            450 * strain / (strain + 0.01) + (seq == loadSpikeSeq() ? 200 : 0),
            100 * (drained + 99 * strain),
            500 * drained + 2000 * strain
        };
        return IntStream.range(0, CHANNELS)
                .map(i -> i < 6
                        ? (int) (1000 * values[i]) + noise.nextInt(-20, 21)
                        : noise.nextInt(-8_000_000, 8_000_000))
                .toArray();
    }
}
