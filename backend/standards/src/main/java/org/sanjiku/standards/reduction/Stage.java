package org.sanjiku.standards.reduction;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.sanjiku.standards.calc.Sentence;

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

    /** For use in a sentence. In English it is the key. */
    public Sentence term() {
        return switch (this) {
            case SATURATION -> Sentence.of("term.saturation");
            case B_CHECK -> Sentence.of("term.b_check");
            case CONSOLIDATION -> Sentence.of("term.consolidation");
            case SHEAR -> Sentence.of("term.shear");
            case UNLOADING -> Sentence.of("term.unloading");
        };
    }

    public static Optional<Stage> withKey(String key) {
        return Arrays.stream(values()).filter(stage -> stage.key().equals(key)).findFirst();
    }
}
