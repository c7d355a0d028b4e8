package org.sanjiku.standards.jgs0551;

import java.util.List;
import org.sanjiku.standards.procedure.AnisotropicConsolidation;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Torsion;
import org.sanjiku.standards.procedure.Unloading;

/** Clause 5. */
public final class TorsionProcedure {
    public static final Procedure PROCEDURE =
            Procedure.of(AnisotropicConsolidation.steps(), List.of(new Torsion()), Unloading.steps());

    private TorsionProcedure() {}
}
