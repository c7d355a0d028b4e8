package org.sanjiku.service.rig;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Message;

/**
 * A rig as it stands.
 *
 * @param capabilities null until its agent has connected once
 * @param online whether its agent was heard in the last few seconds
 */
public record Rig(
        int id,
        String name,
        @Nullable Capabilities capabilities,
        Message.@Nullable Status status,
        @Nullable Instant heardAt,
        boolean online) {
    public boolean simulated() {
        return capabilities != null && capabilities.simulated();
    }

    /** Empty while the agent is silent: an old value is never passed off as live. */
    public Map<String, Double> values() {
        return online && status != null ? status.values() : Map.of();
    }

    public @Nullable String fault() {
        return online && status != null ? status.fault() : null;
    }
}
