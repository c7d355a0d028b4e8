package org.sanjiku.agent.uplink;

import org.sanjiku.protocol.Wire;

/** How many readings to send at once. Long batches drain a backlog faster, but a slow line may not carry one in time. */
final class BatchSize {
    private static final int LEAST = 10;

    private int readings = Wire.MAX_BATCH;

    /** @param subprotocol the one that the service agreed to */
    int on(String subprotocol) {
        return Wire.LONG_BLOCKS.equals(subprotocol) ? readings : Math.min(readings, Wire.MAX_BATCH);
    }

    void answeredQuickly() {
        readings = Math.min(Wire.MAX_BLOCK, 2 * readings);
    }

    /** @param unanswered the readings that were in flight, or 0 */
    void linkLost(int unanswered) {
        readings = unanswered == 0 ? Math.min(readings, Wire.MAX_BATCH) : Math.max(LEAST, unanswered / 4);
    }
}
