package org.sanjiku.service.schedule;

import java.time.Instant;

/** From its start until just before its end. */
record Span(Instant start, Instant end) {
    boolean overlaps(Span other) {
        return start.isBefore(other.end) && other.start.isBefore(end);
    }
}
