package org.sanjiku.service.export;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.standards.calc.Quantity.AXIAL_STRAIN;
import static org.sanjiku.standards.calc.Quantity.ELAPSED;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.ORIGIN_CORRECTION;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** The readings that go into a data sheet. */
final class SheetRows {
    /** A delivery is opened in programs that hold it whole, and so is a longer record thinned to about this many rows. */
    private static final long MOST_ROWS = 2000;

    /** Early consolidation keeps a row for each such step on log time. */
    private static final double LOG_STEP = 1.02;

    private SheetRows() {}

    /** A stage's first and last rows always stay, and so do those on either side of failure. */
    static void forEach(Export export, int index, List<Sentence> warnings, BiConsumer<Stage, Ledger> sink) {
        Reduced reduced = export.series().specimens().get(index);
        long every = (reduced.provenance().count() + MOST_ROWS - 1) / MOST_ROWS;
        if (every > 1) {
            warnings.add(Sentence.of("export.thinned", export.series().label(index), every));
        }
        double failurePct = reduced.results().number(FAILURE_STRAIN)
                + (reduced.results().has(ORIGIN_CORRECTION) ? reduced.results().number(ORIGIN_CORRECTION) : 0);
        var rows = new BiConsumer<Measurement, Ledger>() {
            private @Nullable Stage stage;
            private @Nullable Ledger skipped;
            private long count;
            private double keptMin;
            private double lastPct;

            @Override
            public void accept(Measurement measurement, Ledger row) {
                if (row.values().isEmpty()) {
                    return;
                }
                double pct = row.has(AXIAL_STRAIN) ? row.number(AXIAL_STRAIN) : lastPct;
                double minutes = row.has(ELAPSED) ? row.number(ELAPSED) : 0;
                boolean turning = measurement.stage() != stage || (pct - failurePct) * (lastPct - failurePct) <= 0;
                if (turning) {
                    flush();
                }
                stage = measurement.stage();
                skipped = row;
                lastPct = pct;
                if (turning || ++count % every == 0 || (stage == Stage.CONSOLIDATION && minutes > LOG_STEP * keptMin)) {
                    keptMin = minutes;
                    flush();
                }
            }

            void flush() {
                if (skipped != null) {
                    sink.accept(requireNonNull(stage), skipped);
                }
                skipped = null;
            }
        };
        export.rows(index, rows);
        rows.flush();
    }
}
