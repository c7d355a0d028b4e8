package org.sanjiku.service.web;

import org.jspecify.annotations.Nullable;

/** A change names the version of the record that it was based on, so that two people do not overwrite each other. */
public final class Version {
    /** Describes that field in the API. */
    public static final String AS_READ = "As it was read; a change made since then is not overwritten";

    private Version() {}

    public static void require(int seen, int present) {
        if (seen != present) {
            throw Refusal.overtaken();
        }
    }

    /** @param seen null for a program that does not ask for the check */
    public static void requireIfGiven(@Nullable Integer seen, int present) {
        if (seen != null) {
            require(seen, present);
        }
    }
}
