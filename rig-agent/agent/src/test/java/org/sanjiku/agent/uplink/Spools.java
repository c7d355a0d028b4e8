package org.sanjiku.agent.uplink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;

/** Reads a spool as the uplink would, for tests. */
public final class Spools {
    private Spools() {}

    /** All the readings in a folder that no agent holds. */
    public static List<Reading> take(Path folder) throws IOException {
        List<Reading> readings = new ArrayList<>();
        try (ReadingLog log = new ReadingLog(folder)) {
            for (var batch = log.oldest(Wire.MAX_BATCH); batch.isPresent(); batch = log.oldest(Wire.MAX_BATCH)) {
                readings.addAll(batch.get().readings().readings());
                log.acknowledge(batch.get());
            }
        }
        return readings;
    }
}
