package org.sanjiku.standards.jgs0522;

import java.util.List;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.IsotropicConsolidation;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Saturation;
import org.sanjiku.standards.procedure.Unloading;

/** The consolidation of JGS 0524 and the shear of JGS 0525. */
public final class CuProcedure {
    public static final Procedure PROCEDURE = Procedure.of(
            Saturation.steps(),
            IsotropicConsolidation.steps("JGS 0524 5.2 d)"),
            List.of(new Compression("JGS 0525 5.4 e)")),
            Unloading.steps());

    private CuProcedure() {}
}
