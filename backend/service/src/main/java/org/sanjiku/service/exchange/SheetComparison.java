package org.sanjiku.service.exchange;

import java.util.ArrayList;
import java.util.List;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Published;

/** Points out where a data sheet's own strength is not what its measured values give. */
final class SheetComparison {
    /** What the rounding of a sheet's columns can explain: the larger of these. */
    private static final double TOLERANCE_KPA = 0.55;

    private static final double TOLERANCE_SHARE = 0.005;

    private SheetComparison() {}

    static List<Reduced> flag(List<Reduced> specimens, Published published) {
        List<Reduced> flagged = new ArrayList<>(specimens);
        for (int i = 0; i < published.specimens().size(); i++) {
            String stated = published.specimens().get(i).get(Quantity.COMPRESSIVE_STRENGTH);
            Ledger ours = specimens.get(i).results();
            if (stated != null && differs(ours.number(Quantity.COMPRESSIVE_STRENGTH), Numbers.parse(stated))) {
                flagged.set(
                        i,
                        specimens
                                .get(i)
                                .with(List.of(Finding.remark(
                                        "sheet_differs", stated, ours.reported(Quantity.COMPRESSIVE_STRENGTH)))));
            }
        }
        return flagged;
    }

    private static boolean differs(double ours, double theirs) {
        return Math.abs(ours - theirs) > Math.max(TOLERANCE_KPA, TOLERANCE_SHARE * theirs);
    }
}
