package org.sanjiku.standards.method;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Finding;

/** Results that are possible on paper but contradict one another, as they do after a reversed sign or a wrong unit. */
final class Doubts {
    /** Strains too small to have a meaningful sign. */
    private static final double SMALL_STRAIN = 0.002;
    /** Looser than any peat. */
    private static final double LEAST_DRY_DENSITY = 0.03;

    /** Full, with room for the errors of weighing and trimming. */
    private static final double MOST_SATURATION_PCT = 110;

    /** Below this, air comes out of the pore water in earnest. */
    private static final double CAVITATING_KPA = -50;

    private static final double PORE_OFFSET_KPA = 10;
    private static final double PORE_OFFSET_SHARE = 0.1;

    private Doubts() {}

    static List<Finding> about(Ledger results) {
        List<Finding> doubts = new ArrayList<>();
        if (results.has(CONSOLIDATION_VOLUME_CHANGE) && haveOppositeSigns(results)) {
            doubts.add(Finding.remark("opposite_signs"));
        }
        if (results.has(SHEAR_START_EXCESS)
                && results.has(LATERAL_CONSOLIDATION)
                && Math.abs(results.number(SHEAR_START_EXCESS))
                        > Math.max(PORE_OFFSET_KPA, PORE_OFFSET_SHARE * results.number(LATERAL_CONSOLIDATION))) {
            doubts.add(Finding.remark("pore_offset", results.reported(SHEAR_START_EXCESS)));
        }
        below(results, 0, "tension", doubts, FAILURE_EFFECTIVE_MINOR, FAILURE_NET_LATERAL);
        if (!results.has(CONSOLIDATION_SUCTION)) {
            below(results, CAVITATING_KPA, "cavitation", doubts, Quantity.FAILURE_PORE);
        }
        below(results, -1, "negative_suction", doubts, CONSOLIDATION_SUCTION, FAILURE_SUCTION);
        below(results, LEAST_DRY_DENSITY, "too_light", doubts, CONSOLIDATED_DRY_DENSITY, Quantity.INITIAL_DRY_DENSITY);
        Stream.of(INITIAL_SATURATION, CONSOLIDATED_SATURATION)
                .filter(saturation -> results.has(saturation) && results.number(saturation) > MOST_SATURATION_PCT)
                .findFirst()
                .ifPresent(saturation -> doubts.add(Finding.remark("oversaturated", results.reported(saturation))));
        return doubts;
    }

    private static boolean haveOppositeSigns(Ledger results) {
        double volumetric = results.number(CONSOLIDATION_VOLUME_CHANGE) / results.number(START_VOLUME);
        double axial = results.number(CONSOLIDATION_HEIGHT_CHANGE) / results.number(START_HEIGHT);
        return volumetric * axial < 0 && Math.min(Math.abs(volumetric), Math.abs(axial)) > SMALL_STRAIN;
    }

    private static void below(Ledger results, double least, String key, List<Finding> doubts, Quantity... quantities) {
        Arrays.stream(quantities)
                .filter(quantity -> results.has(quantity) && results.number(quantity) < least)
                .findFirst()
                .ifPresent(quantity -> doubts.add(Finding.remark(key, results.reported(quantity))));
    }
}
