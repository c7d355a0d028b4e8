package org.sanjiku.service.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rig.RigLinks;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Stores what agents send: each reading once, together with what the procedure makes of it. */
@Service
@Transactional
public class Ingest {
    private static final Logger LOG = LoggerFactory.getLogger(Ingest.class);

    private final JdbcClient jdbc;
    private final Rigs rigs;
    private final Setpoints setpoints;
    private final RunControl control;
    private final Gaps gaps;
    private final ReadingTable table;
    private final GarbageTable garbage;
    private final RigLinks links;

    /** A stream as the database knows it. */
    public record Source(
            int rigId, int streamId, List<Channel> channels, boolean simulated, Map<String, Combination> derived) {
        public Source(int rigId, int streamId, List<Channel> channels, boolean simulated) {
            this(rigId, streamId, channels, simulated, Map.of());
        }
    }

    Ingest(
            JdbcClient jdbc,
            Rigs rigs,
            Setpoints setpoints,
            RunControl control,
            Gaps gaps,
            ReadingTable table,
            GarbageTable garbage,
            RigLinks links) {
        this.garbage = garbage;
        this.table = table;
        this.links = links;
        this.jdbc = jdbc;
        this.rigs = rigs;
        this.setpoints = setpoints;
        this.control = control;
        this.gaps = gaps;
    }

    /** @throws InvalidInput if the id is known with other channels, which would change what stored readings mean */
    public Source declare(int rigId, Message.Stream stream, boolean simulated) {
        // A service from before derived channels stored none, so a stream may gain them once.
        return jdbc.sql("""
                insert into stream as was (rig_id, uuid, channels, derived) values (?, ?, ?::jsonb, ?::jsonb)
                on conflict (rig_id, uuid) do update set derived = excluded.derived
                where was.channels = excluded.channels and coalesce(was.derived = excluded.derived, true)
                returning id
                """)
                .params(rigId, stream.id(), Wire.encode(stream.channels()), Wire.encode(stream.derived()))
                .query(Integer.class)
                .optional()
                .map(id -> new Source(rigId, id, stream.channels(), simulated, stream.derived()))
                .orElseThrow(() -> new InvalidInput(Sentence.of("link.stream_changed")));
    }

    /** When this returns, the readings are committed and may be acknowledged. */
    public void store(Source source, List<Reading> readings) {
        rigs.lock(source.rigId());
        storeLocked(source, readings);
    }

    /** The same, but false with nothing stored if another connection has taken this one's place. */
    public boolean store(RigLinks.Ticket ticket, Source source, List<Reading> readings) {
        boolean counts = links.lock(ticket);
        if (counts) {
            storeLocked(source, readings);
        }
        return counts;
    }

    private void storeLocked(Source source, List<Reading> readings) {
        if (readings.stream()
                .anyMatch(
                        reading -> reading.counts().size() != source.channels().size())) {
            throw new InvalidInput(Sentence.of("link.wrong_count"));
        }
        long storedSeq = jdbc.sql(
                        "update stream set stored_seq = greatest(was.stored_seq, ?) from stream was where was.id = stream.id and was.id = ? returning coalesce(was.stored_seq, 0)")
                .params(readings.stream().mapToLong(Reading::seq).max().orElse(0), source.streamId())
                .query(Long.class)
                .single();
        List<Reading> fresh =
                readings.stream().filter(reading -> reading.seq() > storedSeq).toList();
        long previous = storedSeq;
        for (int from = 0; from < fresh.size(); ) {
            int to = from + 1;
            while (to < fresh.size()
                    && fresh.get(to).revision() == fresh.get(from).revision()
                    && fresh.get(to).seq() == fresh.get(to - 1).seq() + 1) {
                to++;
            }
            storeUnbroken(source, fresh.subList(from, to), previous);
            previous = fresh.get(to - 1).seq();
            from = to;
        }
    }

    /** Readings under one setpoint, with no number missing between them. */
    private void storeUnbroken(Source source, List<Reading> readings, long previousSeq) {
        Reading first = readings.get(0);
        Setpoints.Given under = setpoints.find(source.rigId(), first.revision()).orElse(null);
        if (under == null) {
            LOG.warn(
                    "Rig {} sent readings under the unknown revision {}; they are kept in stray_reading",
                    source.rigId(),
                    first.revision());
            insertStray(source, readings);
            return;
        }
        gaps.note(under, source.channels(), readings, previousSeq);
        ReadingTable.Part part = new ReadingTable.Part(under.runId(), source.streamId());
        table.insert(part, under.id(), readings);
        garbage.insert(part, readings);
        setpoints.obeyed(source.rigId(), first.revision(), null);
        control.advance(under, new Scales(source.channels(), source.derived()), readings, source.simulated());
    }

    private void insertStray(Source source, List<Reading> readings) {
        jdbc.sql(
                        "insert into stray_reading (stream_id, revision, seq, time_ms, counts) select ?, ?, seq, time_ms, counts::integer[] from unnest(?, ?, ?) as sent (seq, time_ms, counts)")
                .params(source.streamId(), readings.get(0).revision())
                .param(readings.stream().mapToLong(Reading::seq).toArray())
                .param(readings.stream().mapToLong(Reading::timeMs).toArray())
                .param(readings.stream()
                        .map(r -> r.counts().stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}")))
                        .toArray(String[]::new))
                .update();
    }
}
