package org.sanjiku.standards.jgs0524;

import java.util.List;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.IsotropicConsolidation;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Saturation;
import org.sanjiku.standards.procedure.Unloading;

/** Clause 5. */
public final class CdProcedure {
    public static final Procedure PROCEDURE = Procedure.of(
            Saturation.steps(),
            IsotropicConsolidation.steps("5.2 d)"),
            List.of(new Compression("5.3 d)")),
            Unloading.steps());

    private CdProcedure() {}
}
