package org.sanjiku.standards.procedure;

import java.util.List;

/**
 * The steps of JGS 0527 5.4 and 5.5 b).
 *
 * @deprecated the method's package holds them; take them from its {@link Procedure#steps()}
 */
@Deprecated
public final class SuctionConsolidation {
    private SuctionConsolidation() {}

    public static List<Step> steps() {
        return MethodRegistry.withCode("JGS0527").procedure().steps("dock_back", "air_shift");
    }
}
