package org.sanjiku.standards.jgs0527;

import java.util.List;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Unloading;

/** Clause 5. */
public final class UnsaturatedProcedure {
    public static final Procedure PROCEDURE = Procedure.of(
            FilterSteps.steps(), SuctionSteps.steps(), List.of(new Compression("5.5 e)")), Unloading.steps());

    private UnsaturatedProcedure() {}
}
