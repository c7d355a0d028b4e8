package org.sanjiku.standards.jgs0551;

import java.util.List;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Unloading;

/** Clause 5. */
public final class TorsionProcedure {
    public static final Procedure PROCEDURE =
            Procedure.of(AnisotropicSteps.steps(), List.of(new TorsionStep()), Unloading.steps());

    private TorsionProcedure() {}
}
