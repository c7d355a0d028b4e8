package org.sanjiku.service.run;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Reading;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Notice;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;
import org.springframework.stereotype.Repository;

/** Writes into a run's log where its record is broken, and what the agent did on its own account. Conformance judges, from the readings, whether that matters. */
@Repository
class Gaps {
    private final ReadingTable table;
    private final RunLog log;

    Gaps(ReadingTable table, RunLog log) {
        this.table = table;
        this.log = log;
    }

    /**
     * @param readings with no number missing between them, and not yet stored
     * @param previousSeq of their stream; 0 if they are its first
     */
    void note(Setpoints.Given under, List<Channel> channels, List<Reading> readings, long previousSeq) {
        Reading first = readings.get(0);
        ReadingTable.Row last =
                previousSeq == 0 || !isWhole(first) ? table.last(under.runId()).orElse(null) : null;
        long previous = previousSeq;
        // Releasing a rig is logged under the run that waits for it, and a calibration may come before its mounting.
        if (previousSeq == 0 && last != null && (under.stage() == Stage.UNLOADING || last.stage() != Stage.UNLOADING)) {
            String minutes = Rounding.decimals(1).format(Math.max(0, first.timeMs() - last.timeMs()) / 60_000.0);
            log.add(
                    under.runId(),
                    null,
                    Text.phrase("event.restarted", minutes),
                    bearsOnResult(under) ? Finding.remark("restarted") : null);
            previous = last.seq();
        }
        if (previous > 0 && first.seq() > previous + 1) {
            Object[] range = {previous + 1, first.seq() - 1};
            log.add(under.runId(), null, Text.phrase("event.lost", range), Finding.remark("lost", range));
        }
        boolean whole = last == null || last.isWhole();
        for (Reading reading : readings) {
            if (whole && !isWhole(reading)) {
                String unread = IntStream.range(0, channels.size())
                        .filter(i -> reading.counts().get(i) == null)
                        .mapToObj(i -> channels.get(i).name())
                        .collect(Collectors.joining(", "));
                log.add(
                        under.runId(),
                        null,
                        Text.phrase("event.unread", reading.seq(), unread),
                        bearsOnResult(under) ? Finding.remark("unread") : null);
            }
            whole = isWhole(reading);
            Notice.of(reading, under.stage())
                    .ifPresent(notice -> log.add(under.runId(), null, notice.note(), notice.finding()));
        }
    }

    private static boolean isWhole(Reading reading) {
        return !reading.counts().contains(null);
    }

    private static boolean bearsOnResult(Setpoints.Given under) {
        return under.stage() == Stage.CONSOLIDATION || under.stage() == Stage.SHEAR;
    }
}
