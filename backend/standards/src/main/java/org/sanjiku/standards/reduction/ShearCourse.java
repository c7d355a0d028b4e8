package org.sanjiku.standards.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;

/** Follows shear to its failure, its greatest stress ratio and its furthest strain, and notes where it could not be followed. */
final class ShearCourse {
    /** A stretch of strain longer than this, with readings but no stress, could hide the peak. */
    private static final double BLIND_PCT = 0.5;
    /** So could a jump this long between two readings. */
    private static final double LONGEST_JUMP_PCT = 2;

    private final Recipe.Peak rule;
    private final PeakSearch peak;
    private final PeakSearch greatestRatio;
    private final List<Finding> findings = new ArrayList<>();
    private final Spacing spacing = new Spacing();
    private @Nullable Ledger furthest;
    private double seenToPct;
    private double reachedPct;
    private boolean blind;

    ShearCourse(Recipe.Peak rule, Ledger specimen) {
        this.rule = rule;
        peak = new PeakSearch(rule.strain(), rule.stress(), rule.limitPct(), specimen);
        greatestRatio = new PeakSearch(rule.strain(), Quantity.STRESS_RATIO, rule.limitPct(), specimen);
    }

    void accept(Ledger row) {
        peak.accept(row);
        greatestRatio.accept(row);
        if (row.has(rule.strain())) {
            blind |= row.number(rule.strain()) - reachedPct > LONGEST_JUMP_PCT;
            reachedPct = Math.max(reachedPct, row.number(rule.strain()));
            if (row.has(rule.gauge())
                    && (furthest == null || row.number(rule.strain()) > furthest.number(rule.strain()))) {
                furthest = row;
            }
        }
        if (row.has(rule.strain()) && row.has(rule.stress())) {
            spacing.accept(StageRecord.minutes(row), row.number(rule.strain()), row.number(rule.stress()));
            noteBlindStretch();
            seenToPct = reachedPct;
        } else {
            blind = true;
        }
    }

    /** The first such stretch is warning enough. */
    private void noteBlindStretch() {
        if (blind && findings.isEmpty() && Math.min(reachedPct, rule.limitPct()) - seenToPct > BLIND_PCT) {
            findings.add(Finding.remark(
                    "blind",
                    Rounding.decimals(1).format(seenToPct),
                    Rounding.decimals(1).format(reachedPct)));
        }
        blind = false;
    }

    Ledger failure() {
        return peak.best().orElseThrow(() -> new InvalidInput(Sentence.of("reduction.no_strain")));
    }

    Optional<Ledger> greatestRatio() {
        return greatestRatio.best();
    }

    /** Where shear ended. Rows after it are unloading, whatever they are labelled. */
    Optional<Ledger> furthest() {
        return Optional.ofNullable(furthest);
    }

    Spacing spacing() {
        return spacing;
    }

    List<Finding> findings() {
        noteBlindStretch();
        return findings;
    }
}
