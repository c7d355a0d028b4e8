package org.sanjiku.standards.reduction;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The parts of a test, as readings are labelled. */
public enum Stage {
    /** Everything before consolidation but the B check. */
    SATURATION,
    B_CHECK,
    CONSOLIDATION,
    SHEAR,
    UNLOADING;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Stage> withKey(String key) {
        return Arrays.stream(values()).filter(stage -> stage.key().equals(key)).findFirst();
    }
}
