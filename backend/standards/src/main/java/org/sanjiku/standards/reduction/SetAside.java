package org.sanjiku.standards.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts the readings that are set aside, and names the first few. */
final class SetAside {
    private static final int NAMED = 10;

    private final List<String> places = new ArrayList<>();
    private long count;
    private long all;

    void add(Measurement measurement) {
        all++;
        if (measurement.stage() != Stage.UNLOADING && ++count <= NAMED) {
            places.add(Long.toString(measurement.place()));
        }
    }

    /** A reading's place among those that are used, so that one which is set aside leaves no gap. */
    long place(Measurement measurement) {
        return measurement.place() - all;
    }

    Optional<Finding> finding() {
        return count == 0
                ? Optional.empty()
                : Optional.of(
                        Finding.remark("garbage", count, String.join(", ", places) + (count > NAMED ? ", …" : "")));
    }
}
