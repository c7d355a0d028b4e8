package org.sanjiku.service.result;

import java.util.Map;

/** How often a result's envelopes, and each specimen's findings, have been entered. An edit that names an older count is refused. */
record Versions(int envelopes, Map<Integer, Integer> specimens) {
    public int ofSpecimen(int position) {
        return specimens.getOrDefault(position, 0);
    }
}
