package org.sanjiku.standards.series;

import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.series.EnvelopeChoice.Kind;

/**
 * A lab's rules for fitting an envelope for which no engineer has made a choice.
 *
 * @param octahedral whether CU tests in total stress are fitted as octahedral shear stress on consolidation stress
 * @param originIfNegative whether the line passes through the origin where the free fit gives c below 0
 */
public record EnvelopeDefaults(boolean octahedral, boolean originIfNegative) {
    public static final EnvelopeDefaults NONE = new EnvelopeDefaults(false, false);

    Kind kindFor(Item.Circles item) {
        if (octahedral && OctahedralLine.appliesTo(item)) {
            return originIfNegative ? Kind.OCTAHEDRAL_ORIGIN_IF_NEGATIVE : Kind.OCTAHEDRAL;
        }
        return originIfNegative ? Kind.ORIGIN_IF_NEGATIVE : Kind.FIT;
    }
}
