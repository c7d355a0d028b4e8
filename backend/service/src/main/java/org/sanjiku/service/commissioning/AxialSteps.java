package org.sanjiku.service.commissioning;

import static org.sanjiku.protocol.Names.AXIAL_DISPLACEMENT_MM;
import static org.sanjiku.protocol.Names.AXIAL_LOAD_N;
import static org.sanjiku.service.commissioning.Notes.fixed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.standards.calc.Text;

/** Tries the axial motor: down and up while the piston is clear, then against a dummy. */
final class AxialSteps {
    /** Slow enough that a stiff frame gains little load before the agent stops it, and that backlash can be timed. */
    private static final double MM_PER_MIN = 0.3;

    private static final double PRESSING_MM_PER_MIN = 0.06;
    private static final double LEAVING_MM_PER_MIN = 1;
    private static final double STROKE_MM = 0.2;
    private static final double PRESSING_MM = 0.3;

    /** From a goal to its limit. */
    private static final double OVERRUN_MM = 0.1;

    /** The piston counts as sliding once it has gone this far. */
    private static final double SLIDING_MM = 0.04;

    /** A motor that moves nothing for this long a way has failed. */
    private static final double MOST_BACKLASH_MM = 1;

    /** Less is lost in the timing of the statuses. */
    private static final double LEAST_BACKLASH_MM = 0.01;

    /** Less is lost in a load cell's noise. */
    private static final double LEAST_FRICTION_N = 2;

    /** Less may be a displacement gauge's drift. */
    private static final double LEAST_TRAVEL_MM = 0.003;

    private static final double SOFTEST_N_PER_MM = 100;

    private static final String TRAVEL_SIGN = "axial.travel_sign";
    private static final String LOAD_SIGN = "axial.load_sign";
    private static final String DOWN_N = "axial.down_n";
    private static final String TURNED_MM = "axial.turned_mm";
    private static final String CONTACT_MM = "axial.contact_mm";
    private static final String PRESSED_N = "axial.pressed_n";
    private static final Axis AXIS = Axis.AXIAL;

    private final Capabilities rig;
    private final CellContents contents;

    AxialSteps(Capabilities rig, CellContents contents) {
        this.rig = rig;
        this.contents = contents;
    }

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        if (AXIS.isOn(rig) && contents != CellContents.FIXED_DUMMY) {
            steps.addAll(List.of(new Down(), new Standstill(rig, AxialSteps::turned), new Up()));
        }
        if (AXIS.isOn(rig) && contents != CellContents.EMPTY) {
            steps.addAll(List.of(new Search(), new Press(), new Leave()));
        }
        return steps;
    }

    void noteSkipped(Notes notes) {
        if (!AXIS.isOn(rig)) {
            notes.skipped(AXIS.motor(), AXIS.whyNotOn(rig));
            List.of(Notes.FRICTION, Notes.BACKLASH, Notes.FRAME)
                    .forEach(part -> notes.skipped(part, Text.phrase("commissioning.needs_motor")));
        } else if (contents == CellContents.EMPTY) {
            notes.skipped(AXIAL_LOAD_N, Text.phrase("commissioning.load_needs_dummy"));
            notes.skipped(Notes.FRAME, Text.phrase("commissioning.needs_dummy"));
        } else if (contents == CellContents.FIXED_DUMMY) {
            List.of(Notes.FRICTION, Notes.BACKLASH)
                    .forEach(part -> notes.skipped(part, Text.phrase("commissioning.needs_clear_piston")));
        }
    }

    private SafeLimits limits(Notes notes) {
        return new SafeLimits(rig, notes);
    }

    private boolean touches(Notes notes, Map<String, Double> values) {
        return Math.abs(notes.change(values, AXIAL_LOAD_N)) >= limits(notes).contactN();
    }

    /** From the rest, in the direction of a forward command, whichever sign the gauge has. */
    private static double forwardMm(Notes notes, Map<String, Double> values) {
        return notes.get(TRAVEL_SIGN) * notes.change(values, AXIAL_DISPLACEMENT_MM);
    }

    private static void obstructed(Notes notes, Map<String, Double> values) {
        notes.problem(
                AXIS.motor(),
                Text.phrase("commissioning.obstructed", fixed(Math.abs(notes.change(values, AXIAL_LOAD_N)), 0)));
        notes.fail();
    }

    private abstract class Move extends Step {
        private final double perMin;
        private final double farthestMm;

        Move(Text.Phrase title, double perMin, double farthestMm) {
            super(AXIS.motor(), title);
            this.perMin = Math.copySign(AXIS.rate(rig, Math.abs(perMin)), perMin);
            this.farthestMm = farthestMm;
        }

        /** For a piston that should be clear, or is about to touch. */
        SafeLimits limitsOfMove(Notes notes) {
            return limits(notes)
                    .around(AXIAL_DISPLACEMENT_MM, farthestMm + OVERRUN_MM)
                    .around(AXIAL_LOAD_N, 1.2 * limits(notes).contactN());
        }

        @Override
        Command command(Notes notes, Map<String, Double> values) {
            return AXIS.move(perMin, limitsOfMove(notes));
        }

        @Override
        double patienceS() {
            return 30 + 60 * (1.2 * farthestMm + MOST_BACKLASH_MM) / Math.abs(perMin);
        }

        @Override
        Text.Phrase overdue() {
            return AXIS.didNotMove();
        }

        @Override
        List<String> traced() {
            return List.of(AXIAL_DISPLACEMENT_MM, AXIAL_LOAD_N);
        }
    }

    private final class Down extends Move {
        Down() {
            super(Text.phrase("commissioning.step.down"), MM_PER_MIN, STROKE_MM);
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            return Math.abs(notes.change(values, AXIAL_DISPLACEMENT_MM)) >= STROKE_MM || touches(notes, values);
        }

        @Override
        void conclude(Notes notes, Trace trace, Map<String, Double> values) {
            if (Math.abs(notes.change(values, AXIAL_DISPLACEMENT_MM)) < STROKE_MM) {
                obstructed(notes, values);
                return;
            }
            notes.put(TRAVEL_SIGN, Math.signum(notes.change(values, AXIAL_DISPLACEMENT_MM)));
            Trace sliding = trace.where(sample -> forwardMm(notes, sample) > SLIDING_MM);
            if (sliding.samples().size() > 2) {
                notes.put(DOWN_N, sliding.median(AXIAL_LOAD_N));
            }
            if (contents == CellContents.EMPTY && notes.get(TRAVEL_SIGN) > 0) {
                notes.ok(part, Text.phrase("commissioning.travel_agrees"));
            } else if (contents == CellContents.EMPTY) {
                AXIS.swappedMotorOrGauge(notes);
            }
        }
    }

    private static void turned(Notes notes, Trace trace) {
        notes.put(TURNED_MM, trace.median(AXIAL_DISPLACEMENT_MM) - notes.rest(AXIAL_DISPLACEMENT_MM));
    }

    private final class Up extends Move {
        Up() {
            super(Text.phrase("commissioning.step.up"), -MM_PER_MIN, STROKE_MM + OVERRUN_MM);
        }

        @Override
        SafeLimits limitsOfMove(Notes notes) {
            double sign = notes.get(TRAVEL_SIGN);
            return super.limitsOfMove(notes)
                    .between(AXIAL_DISPLACEMENT_MM, -sign * OVERRUN_MM, notes.get(TURNED_MM) + sign * OVERRUN_MM);
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            return forwardMm(notes, values) <= 0;
        }

        @Override
        void conclude(Notes notes, Trace trace, Map<String, Double> values) {
            double turnedMm = Math.abs(notes.get(TURNED_MM));
            Trace sliding = trace.where(sample -> forwardMm(notes, sample) < turnedMm - SLIDING_MM);
            friction(notes, sliding);
            backlash(notes, sliding);
        }

        /** Friction resists both ways, so the load on the way down and on the way up differ by twice as much. */
        private void friction(Notes notes, Trace sliding) {
            if (!notes.has(DOWN_N) || sliding.samples().size() <= 2) {
                notes.skipped(Notes.FRICTION, Text.phrase("commissioning.interrupted"));
                return;
            }
            double frictionN = (notes.get(DOWN_N) - sliding.median(AXIAL_LOAD_N)) / 2;
            if (notes.get(TRAVEL_SIGN) < 0) {
                notes.skipped(Notes.FRICTION, Text.phrase("commissioning.needs_signs"));
            } else if (frictionN < -LEAST_FRICTION_N) {
                notes.wrongSign(
                        Notes.FRICTION, Text.phrase("commissioning.friction_sign", Notes.scaleField(AXIAL_LOAD_N)));
            } else if (rig.setup().loadCell() == RigSetup.LoadCell.OUTSIDE) {
                notes.put(Notes.FRICTION, Math.max(0, Math.round(10 * frictionN) / 10.0));
                notes.ok(Notes.FRICTION, Text.phrase("commissioning.friction", fixed(notes.get(Notes.FRICTION), 1)));
            } else if (frictionN > LEAST_FRICTION_N) {
                notes.problem(
                        Notes.FRICTION,
                        Text.phrase("commissioning.friction_inside", fixed(frictionN, 1), "apparatus.load_cell"));
            } else {
                notes.ok(Notes.FRICTION, Text.phrase("commissioning.no_friction"));
            }
        }

        /** The motor ran from time 0. Drawn back to then, the line of the piston's travel overshoots its start by the backlash. */
        private void backlash(Notes notes, Trace sliding) {
            Optional<Trace.Line> line = sliding.line(Trace.TIME, AXIAL_DISPLACEMENT_MM);
            if (line.isEmpty() || notes.has(Check.DISTURBED)) {
                notes.skipped(Notes.BACKLASH, Text.phrase("commissioning.interrupted"));
                return;
            }
            double mm = notes.get(TRAVEL_SIGN)
                    * (line.get().intercept() - notes.rest(AXIAL_DISPLACEMENT_MM) - notes.get(TURNED_MM));
            if (mm < LEAST_BACKLASH_MM) {
                notes.skipped(
                        Notes.BACKLASH, Text.phrase("commissioning.backlash_unseen", fixed(LEAST_BACKLASH_MM, 2)));
            } else {
                notes.put(Notes.BACKLASH, Math.round(1000 * mm) / 1000.0);
                notes.ok(Notes.BACKLASH, Text.phrase("commissioning.backlash", fixed(mm, 3)));
            }
        }
    }

    private final class Search extends Move {
        Search() {
            super(Text.phrase("commissioning.step.search"), MM_PER_MIN, SafeLimits.SEARCH_MM);
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            return Math.abs(notes.change(values, AXIAL_DISPLACEMENT_MM)) >= SafeLimits.SEARCH_MM
                    || touches(notes, values);
        }

        @Override
        List<String> traced() {
            return List.of();
        }

        /** A piston that was clear can meet the dummy only on its way down, which settles the motor's own sign. */
        @Override
        void conclude(Notes notes, Trace trace, Map<String, Double> values) {
            double movedMm = notes.change(values, AXIAL_DISPLACEMENT_MM);
            double loadN = notes.change(values, AXIAL_LOAD_N);
            if (!touches(notes, values)) {
                notes.put(TRAVEL_SIGN, Math.signum(movedMm));
                String searched = fixed(SafeLimits.SEARCH_MM, 0);
                if (movedMm < 0) {
                    AXIS.swappedMotor(notes);
                } else {
                    notes.wrongSign(
                            part,
                            Text.phrase(
                                    "commissioning.no_dummy",
                                    searched,
                                    "motors." + part,
                                    Notes.scaleField(AXIAL_DISPLACEMENT_MM)));
                }
                notes.skipped(Notes.FRAME, Text.phrase("commissioning.not_touched"));
                return;
            }
            notes.put(LOAD_SIGN, Math.signum(loadN));
            notes.put(CONTACT_MM, movedMm);
            notes.put(PRESSED_N, Math.abs(loadN));
            if (contents == CellContents.DUMMY) {
                if (notes.get(TRAVEL_SIGN) < 0) {
                    notes.swappedGauge(AXIAL_DISPLACEMENT_MM);
                }
                if (loadN < 0) {
                    notes.swappedGauge(AXIAL_LOAD_N);
                } else if (notes.get(TRAVEL_SIGN) > 0) {
                    notes.ok(part, Text.phrase("commissioning.signs_agree"));
                }
            }
        }
    }

    private final class Press extends Move {
        Press() {
            super(Text.phrase("commissioning.step.press"), PRESSING_MM_PER_MIN, PRESSING_MM);
        }

        @Override
        boolean applies(Notes notes) {
            return notes.has(LOAD_SIGN);
        }

        private double goalN(Notes notes) {
            return limits(notes).greatestN(notes.get(LOAD_SIGN));
        }

        @Override
        SafeLimits limitsOfMove(Notes notes) {
            double sign = notes.get(LOAD_SIGN);
            double reachMm = PRESSING_MM + OVERRUN_MM;
            return limits(notes)
                    .between(AXIAL_DISPLACEMENT_MM, notes.get(CONTACT_MM) - reachMm, notes.get(CONTACT_MM) + reachMm)
                    .between(AXIAL_LOAD_N, -sign * limits(notes).contactN(), sign * 1.1 * goalN(notes));
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            return Math.abs(notes.change(values, AXIAL_LOAD_N)) >= goalN(notes)
                    || Math.abs(notes.change(values, AXIAL_DISPLACEMENT_MM) - notes.get(CONTACT_MM)) >= PRESSING_MM;
        }

        /** The displacement is fitted on the load, and not the other way, since it is by far the noisier. */
        @Override
        void conclude(Notes notes, Trace trace, Map<String, Double> values) {
            double pressedN = Math.abs(notes.change(values, AXIAL_LOAD_N));
            notes.put(PRESSED_N, pressedN);
            Optional<Trace.Line> line = trace.line(AXIAL_LOAD_N, AXIAL_DISPLACEMENT_MM);
            double mmPerN = line.map(Trace.Line::slope).orElse(0.0);
            double error = line.map(Trace.Line::slopeError).orElse(0.0);
            if (contents == CellContents.FIXED_DUMMY) {
                double travelSign = line.map(fit -> {
                            double movedMm = trace.median(AXIAL_DISPLACEMENT_MM) - notes.rest(AXIAL_DISPLACEMENT_MM);
                            return Math.abs(movedMm) > Math.max(LEAST_TRAVEL_MM, 2 * fit.scatter())
                                    ? Math.signum(movedMm)
                                    : 0;
                        })
                        .orElse(0.0);
                AXIS.judgeHeld(notes, travelSign, notes.get(LOAD_SIGN));
            }
            if (notes.hasWrongSign()) {
                notes.skipped(Notes.FRAME, Text.phrase("commissioning.needs_signs"));
            } else if (mmPerN <= 10 * error || mmPerN < 1e-8) {
                notes.skipped(Notes.FRAME, Text.phrase("commissioning.frame_unseen", fixed(pressedN, 0)));
            } else if (1 / mmPerN < SOFTEST_N_PER_MM) {
                notes.problem(Notes.FRAME, Text.phrase("commissioning.frame_soft", fixed(1 / mmPerN, 0)));
            } else {
                notes.put(Notes.FRAME, new BigDecimal(1 / mmPerN, new MathContext(3)).doubleValue());
                notes.ok(
                        Notes.FRAME,
                        Text.phrase(
                                "commissioning.frame",
                                fixed(notes.get(Notes.FRAME), 0),
                                fixed(Math.max(1, 200 * error / mmPerN), 0),
                                fixed(pressedN, 0)));
            }
        }
    }

    /** Back to where the piston started; or, if it is fixed to the dummy, to no load. */
    private final class Leave extends Move {
        Leave() {
            super(
                    Text.phrase("commissioning.step.leave"),
                    contents == CellContents.FIXED_DUMMY ? -PRESSING_MM_PER_MIN : -LEAVING_MM_PER_MIN,
                    SafeLimits.SEARCH_MM + PRESSING_MM + OVERRUN_MM);
        }

        private boolean isHeld(Notes notes) {
            return contents == CellContents.FIXED_DUMMY && notes.has(LOAD_SIGN);
        }

        @Override
        SafeLimits limitsOfMove(Notes notes) {
            SafeLimits limits = super.limitsOfMove(notes);
            if (notes.has(LOAD_SIGN)) {
                double sign = notes.get(LOAD_SIGN);
                // The motor ran on for a moment after the last sample.
                limits.between(
                        AXIAL_LOAD_N,
                        -sign * limits.contactN(),
                        sign * (1.5 * notes.get(PRESSED_N) + limits.contactN()));
            }
            if (!isHeld(notes)) {
                double sign = notes.get(TRAVEL_SIGN);
                limits.between(AXIAL_DISPLACEMENT_MM, -sign * OVERRUN_MM, sign * (SafeLimits.SEARCH_MM + 1));
            }
            return limits;
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            return isHeld(notes)
                    ? notes.get(LOAD_SIGN) * notes.change(values, AXIAL_LOAD_N)
                            <= limits(notes).contactN() / 2
                    : forwardMm(notes, values) <= SLIDING_MM;
        }

        @Override
        List<String> traced() {
            return List.of();
        }
    }
}
