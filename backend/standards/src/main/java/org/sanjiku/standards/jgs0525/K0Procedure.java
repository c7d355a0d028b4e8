package org.sanjiku.standards.jgs0525;

import java.util.List;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Unloading;

/** Clause 5. */
public final class K0Procedure {
    public static final Procedure PROCEDURE =
            Procedure.of(K0Steps.steps(), List.of(new Compression("5.4 e)")), Unloading.steps());

    private K0Procedure() {}
}
