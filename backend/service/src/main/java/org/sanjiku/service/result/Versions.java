package org.sanjiku.service.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.Refusal;

/** How often a result's envelopes, and each specimen's findings, have been entered. An edit that names an older count is refused. */
record Versions(int envelopes, Map<Integer, Integer> specimens) {
    public int ofSpecimen(int position) {
        return specimens.getOrDefault(position, 0);
    }

    /** @param seen null for a program that does not ask for the check */
    static void require(@Nullable Integer seen, int present) {
        if (seen != null && seen != present) {
            throw Refusal.overtaken();
        }
    }
}
