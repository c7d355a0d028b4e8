package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.sanjiku.protocol.Names.AXIAL_LOAD_N;
import static org.sanjiku.protocol.Names.BACK_PRESSURE_KPA;
import static org.sanjiku.protocol.Names.BACK_REGULATOR;
import static org.sanjiku.protocol.Names.CELL_PRESSURE_KPA;
import static org.sanjiku.protocol.Names.CELL_REGULATOR;
import static org.sanjiku.protocol.Names.DRAINAGE_VALVE;
import static org.sanjiku.protocol.Names.PORE_PRESSURE_KPA;
import static org.sanjiku.service.commissioning.Notes.fixed;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.standards.calc.Text;

/** Says what the held pressures show: each regulator's error, the uplift, the valve and the pore gauge. */
final class PressureFindings {
    /** The usual name of a differential gauge's channel. */
    private static final String EFFECTIVE_KPA = "effective_stress_kpa";

    /** A piston of 6 mm. Less is taken as a load cell's own answer to pressure. */
    private static final double LEAST_UPLIFT_MM2 = 30;

    private static final String PORE_KPA = "valve.pore_kpa";
    private static final String BACK_KPA = "valve.back_kpa";
    private static final String WHILE_OPEN = "valve.while_open";

    private final Capabilities rig;
    private final CellContents contents;
    private final boolean cellTried;
    private final boolean backTried;

    PressureFindings(Capabilities rig, CellContents contents, boolean cellTried, boolean backTried) {
        this.rig = rig;
        this.contents = contents;
        this.cellTried = cellTried;
        this.backTried = backTried;
    }

    void noteSkipped(Notes notes) {
        whyNoUplift().ifPresent(why -> notes.skipped(Notes.UPLIFT, why));
        whyNoValve().ifPresent(why -> {
            notes.skipped(DRAINAGE_VALVE, why);
            if (!rig.channels().contains(PORE_PRESSURE_KPA)) {
                notes.skipped(PORE_PRESSURE_KPA, Text.phrase("commissioning.no_gauge", PORE_PRESSURE_KPA));
            } else if (!seesDifferential()) {
                notes.skipped(PORE_PRESSURE_KPA, Text.phrase("commissioning.needs_valve"));
            }
        });
    }

    private Optional<Text.Phrase> whyNoUplift() {
        if (!rig.channels().contains(AXIAL_LOAD_N)) {
            return Optional.of(Text.phrase("commissioning.no_gauge", AXIAL_LOAD_N));
        }
        if (contents == CellContents.FIXED_DUMMY) { // The dummy, and not the load cell, would hold the piston down.
            return Optional.of(Text.phrase("commissioning.needs_clear_piston"));
        }
        return cellTried ? Optional.empty() : Optional.of(Text.phrase("commissioning.needs_cell"));
    }

    private Optional<Text.Phrase> whyNoValve() {
        if (!rig.valves().contains(DRAINAGE_VALVE)) {
            return Optional.of(Text.phrase("commissioning.absent"));
        }
        if (!rig.channels().contains(PORE_PRESSURE_KPA)) {
            return Optional.of(Text.phrase("commissioning.no_gauge", PORE_PRESSURE_KPA));
        }
        if (contents == CellContents.EMPTY) {
            return Optional.of(Text.phrase("commissioning.needs_dummy"));
        }
        return backTried ? Optional.empty() : Optional.of(Text.phrase("commissioning.needs_back"));
    }

    private boolean seesDifferential() {
        return cellTried && contents != CellContents.EMPTY && rig.channels().contains(EFFECTIVE_KPA);
    }

    void first(Notes notes, String regulator, Map<String, Double> values) {
        if (regulator.equals(BACK_REGULATOR) && whyNoValve().isEmpty()) {
            notes.put(PORE_KPA, requireNonNull(values.get(PORE_PRESSURE_KPA)));
            notes.put(BACK_KPA, requireNonNull(values.get(BACK_PRESSURE_KPA)));
        }
    }

    void held(Notes notes, String regulator, PressureSteps.Point point, double targetKpa, Trace trace) {
        error(notes, regulator, point, targetKpa, trace);
        if (point == PressureSteps.Point.TOP) {
            ownError(notes, regulator, trace);
        }
        if (regulator.equals(CELL_REGULATOR) && whyNoUplift().isEmpty()) {
            notes.put("uplift.kpa." + point, trace.median(CELL_PRESSURE_KPA));
            notes.put("uplift.n." + point, trace.median(AXIAL_LOAD_N));
            if (point == PressureSteps.Point.DOWN) {
                uplift(notes);
            }
        }
        if (regulator.equals(CELL_REGULATOR) && point == PressureSteps.Point.TOP && seesDifferential()) {
            differential(notes, (trace.median(EFFECTIVE_KPA) - notes.rest(EFFECTIVE_KPA)) / targetKpa);
        }
        if (regulator.equals(BACK_REGULATOR)
                && point != PressureSteps.Point.DOWN
                && whyNoValve().isEmpty()) {
            double share = (trace.median(PORE_PRESSURE_KPA) - notes.get(PORE_KPA))
                    / (trace.median(BACK_PRESSURE_KPA) - notes.get(BACK_KPA));
            notes.put(PORE_KPA, trace.median(PORE_PRESSURE_KPA));
            notes.put(BACK_KPA, trace.median(BACK_PRESSURE_KPA));
            if (point == PressureSteps.Point.UP) {
                notes.put(WHILE_OPEN, share);
            } else {
                valve(notes, notes.get(WHILE_OPEN), share);
            }
        }
    }

    /** Against JGS 0525 4.1 b), the strictest. It is the error that the agent's closed loop leaves, by the loop's own gauge. */
    private static void error(Notes notes, String regulator, PressureSteps.Point point, double targetKpa, Trace trace) {
        double errorKpa = trace.median(PressureSteps.gauge(regulator)) - targetKpa;
        double allowedKpa = Math.max(2, 0.01 * targetKpa);
        boolean within = Math.abs(errorKpa) <= allowedKpa;
        Text.Phrase note = Text.phrase(
                (point == PressureSteps.Point.DOWN ? "commissioning.going_down" : "commissioning.going_up")
                        + (within ? "" : ".outside"),
                fixed(targetKpa, 0),
                fixed(errorKpa, 1),
                fixed(allowedKpa, 0));
        notes.add(new Finding(regulator, within ? Finding.Verdict.OK : Finding.Verdict.PROBLEM, note));
    }

    /** What the agent's closed loop has to make up for. An older agent does not say what it sets. */
    private static void ownError(Notes notes, String regulator, Trace trace) {
        Trace told = trace.where(sample -> sample.containsKey(Sample.output(regulator)));
        if (!told.samples().isEmpty()) {
            double setKpa = told.median(Sample.output(regulator));
            double errorKpa =
                    told.median(PressureSteps.gauge(regulator)) - notes.rest(PressureSteps.gauge(regulator)) - setKpa;
            notes.ok(
                    regulator,
                    Text.phrase(
                            "commissioning.own_error",
                            fixed(100 * errorKpa / Math.max(1, setKpa), 1),
                            fixed(setKpa, 0)));
        }
    }

    /** The load at no pressure is read afresh, since the piston's last move has changed the seal's drag. */
    void beforePressure(Notes notes, Trace trace) {
        if (whyNoUplift().isEmpty()) {
            notes.put("uplift.kpa.ZERO", trace.median(CELL_PRESSURE_KPA));
            notes.put("uplift.n.ZERO", trace.median(AXIAL_LOAD_N));
        }
    }

    private void uplift(Notes notes) {
        SimpleRegression fit = new SimpleRegression();
        Stream.of("ZERO", "UP", "TOP", "DOWN")
                .forEach(point -> fit.addData(notes.get("uplift.kpa." + point), notes.get("uplift.n." + point)));
        double mm2 = 1000 * fit.getSlope();
        boolean outside = rig.setup().loadCell() == RigSetup.LoadCell.OUTSIDE;
        double statedMm2 = requireNonNullElse(rig.setup().upliftAreaMm2(), mm2);
        if (mm2 <= -LEAST_UPLIFT_MM2) {
            notes.swappedGauge(AXIAL_LOAD_N);
            notes.skipped(Notes.UPLIFT, Text.phrase("commissioning.needs_signs"));
        } else if (mm2 < LEAST_UPLIFT_MM2 && outside) {
            notes.memory.remove(Notes.FRICTION);
            notes.problem(Notes.UPLIFT, Text.phrase("commissioning.no_uplift_outside", "apparatus.load_cell"));
        } else if (mm2 < LEAST_UPLIFT_MM2) {
            notes.ok(Notes.UPLIFT, Text.phrase("commissioning.no_uplift"));
        } else if (!outside) {
            notes.problem(
                    Notes.UPLIFT,
                    Text.phrase(
                            "commissioning.uplift_inside",
                            fixed(mm2, 0),
                            "apparatus.load_cell",
                            "apparatus.piston_area_mm2"));
        } else {
            notes.put(Notes.UPLIFT, (double) Math.round(mm2));
            if (Math.abs(mm2 - statedMm2) > 0.1 * statedMm2) {
                notes.problem(
                        Notes.UPLIFT, Text.phrase("commissioning.uplift_differs", fixed(mm2, 0), fixed(statedMm2, 0)));
            } else {
                notes.ok(Notes.UPLIFT, Text.phrase("commissioning.uplift", fixed(mm2, 0)));
            }
        }
    }

    /** @param share of the cell pressure, which it should read in full while the dummy drains */
    private static void differential(Notes notes, double share) {
        if (share < -0.5) {
            notes.swappedGauge(EFFECTIVE_KPA);
        } else if (share > 0.5) {
            notes.ok(EFFECTIVE_KPA, Text.phrase("commissioning.differential"));
        } else {
            notes.problem(EFFECTIVE_KPA, Text.phrase("commissioning.differential_still"));
        }
    }

    /** Each argument is the share of a rise of the back pressure that the pore gauge saw. */
    private void valve(Notes notes, double whileOpen, double whileShut) {
        boolean passesOpen = Math.abs(whileOpen) > 0.5;
        boolean passesShut = Math.abs(whileShut) > 0.5;
        if (passesOpen && !passesShut) {
            notes.ok(DRAINAGE_VALVE, Text.phrase("commissioning.valve"));
        } else if (passesOpen) {
            notes.problem(DRAINAGE_VALVE, Text.phrase("commissioning.valve_leaks"));
        } else if (passesShut) {
            notes.problem(DRAINAGE_VALVE, Text.phrase("commissioning.valve_swapped", "valves." + DRAINAGE_VALVE));
        } else {
            notes.problem(DRAINAGE_VALVE, Text.phrase("commissioning.valve_shut"));
            return;
        }
        if ((passesOpen ? whileOpen : whileShut) > 0) {
            notes.ok(PORE_PRESSURE_KPA, Text.phrase("commissioning.pore"));
        } else {
            notes.swappedGauge(rig.channels().contains(EFFECTIVE_KPA) ? EFFECTIVE_KPA : PORE_PRESSURE_KPA);
        }
    }
}
