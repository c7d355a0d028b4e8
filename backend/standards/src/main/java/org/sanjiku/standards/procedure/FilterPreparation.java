package org.sanjiku.standards.procedure;

import java.util.List;

/**
 * The steps of JGS 0527 5.1 to 5.3.
 *
 * @deprecated the method's package holds them; take them from its {@link Procedure#steps()}
 */
@Deprecated
public final class FilterPreparation {
    private FilterPreparation() {}

    public static List<Step> steps() {
        return MethodRegistry.withCode("JGS0527").procedure().steps("filter_saturation", "zero");
    }
}
