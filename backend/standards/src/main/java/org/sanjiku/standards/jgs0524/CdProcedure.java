package org.sanjiku.standards.jgs0524;

import java.util.List;
import java.util.stream.Stream;
import org.sanjiku.standards.method.Checks;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.IsotropicConsolidation;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Saturation;
import org.sanjiku.standards.procedure.Step;
import org.sanjiku.standards.procedure.Unloading;

/** Clause 5. */
public final class CdProcedure {
    public static final Procedure PROCEDURE = new Procedure(Stream.of(
                    Saturation.steps(),
                    IsotropicConsolidation.steps("5.2 d)"),
                    List.of(new Compression("5.3 d)", CdProcedure::strainRatePctPerMin)),
                    Unloading.steps())
            .<Step>flatMap(List::stream)
            .toList());

    private CdProcedure() {}

    /** 5.3 b) */
    static double strainRatePctPerMin(Plan plan, double consolidationMin) {
        return Math.min(
                CdTriaxial.FASTEST_PCT_PER_MIN, Checks.drainedRatePctPerMin(plan.failureStrainPct(), consolidationMin));
    }
}
