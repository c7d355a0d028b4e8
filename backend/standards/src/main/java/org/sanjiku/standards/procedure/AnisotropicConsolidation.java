package org.sanjiku.standards.procedure;

import java.util.List;

/**
 * The steps of JGS 0551 5.2 and 5.3.
 *
 * @deprecated the method's package holds them; take them from its {@link Procedure#steps()}
 */
@Deprecated
public final class AnisotropicConsolidation {
    private AnisotropicConsolidation() {}

    public static List<Step> steps() {
        return MethodRegistry.withCode("JGS0551").procedure().steps("zero", "consolidation");
    }
}
