package org.sanjiku.service.commissioning;

import static org.sanjiku.protocol.Names.ROTATION_RAD;
import static org.sanjiku.protocol.Names.TORQUE_NM;
import static org.sanjiku.service.commissioning.SafeLimits.TURN_RAD;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Text;

/** Tries the torsion motor: forward until the cap has turned a little or is held, and back. */
final class TorsionSteps {
    private static final double RAD_PER_MIN = 0.005;
    private static final double MOST_BACKLASH_RAD = 0.01;

    /** Less is lost in a rotation gauge's noise. */
    private static final double LEAST_RAD = 0.0003;

    private static final String TURNED_RAD = "torsion.turned_rad";
    private static final String HELD_NM = "torsion.held_nm";
    private static final Axis AXIS = Axis.TORSION;

    private final Capabilities rig;

    TorsionSteps(Capabilities rig) {
        this.rig = rig;
    }

    List<Step> steps() {
        return AXIS.isOn(rig) ? List.of(new Forward(), new Back()) : List.of();
    }

    /** A rig with no sign of torsion is a triaxial one, and lacks nothing. */
    void noteSkipped(Notes notes) {
        if (!AXIS.isOn(rig)
                && (rig.motors().containsKey(AXIS.motor()) || rig.channels().contains(TORQUE_NM))) {
            notes.skipped(AXIS.motor(), AXIS.whyNotOn(rig));
        }
    }

    private abstract class Turn extends Step {
        Turn(Text.Phrase title) {
            super(AXIS.motor(), title);
        }

        @Override
        double patienceS() {
            return 30 + 60 * (2 * TURN_RAD + MOST_BACKLASH_RAD) / AXIS.rate(rig, RAD_PER_MIN);
        }

        @Override
        Text.Phrase overdue() {
            return AXIS.didNotMove();
        }
    }

    private final class Forward extends Turn {
        Forward() {
            super(Text.phrase("commissioning.step.turn"));
        }

        @Override
        Command command(Notes notes, Map<String, Double> values) {
            SafeLimits limits = new SafeLimits(rig, notes);
            return AXIS.move(
                    AXIS.rate(rig, RAD_PER_MIN),
                    limits.around(ROTATION_RAD, 1.5 * TURN_RAD).around(TORQUE_NM, 1.2 * limits.contactNm()));
        }

        private boolean isHeld(Notes notes, Map<String, Double> values) {
            return Math.abs(notes.change(values, TORQUE_NM)) >= new SafeLimits(rig, notes).contactNm();
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            return Math.abs(notes.change(values, ROTATION_RAD)) >= TURN_RAD || isHeld(notes, values);
        }

        @Override
        void conclude(Notes notes, Trace trace, Map<String, Double> values) {
            double rad = notes.change(values, ROTATION_RAD);
            notes.put(TURNED_RAD, rad);
            if (isHeld(notes, values)) {
                notes.put(HELD_NM, notes.change(values, TORQUE_NM));
                AXIS.judgeHeld(
                        notes, Math.abs(rad) < LEAST_RAD ? 0 : Math.signum(rad), Math.signum(notes.get(HELD_NM)));
                return;
            }
            notes.skipped(TORQUE_NM, Text.phrase("commissioning.torque_needs_dummy"));
            if (rad > 0) {
                notes.ok(part, Text.phrase("commissioning.rotation_agrees"));
            } else {
                AXIS.swappedMotorOrGauge(notes);
            }
        }
    }

    private final class Back extends Turn {
        Back() {
            super(Text.phrase("commissioning.step.turn_back"));
        }

        @Override
        Command command(Notes notes, Map<String, Double> values) {
            SafeLimits limits = new SafeLimits(rig, notes);
            if (notes.has(HELD_NM)) {
                limits.between(
                        TORQUE_NM, -Math.copySign(limits.contactNm(), notes.get(HELD_NM)), 2 * notes.get(HELD_NM));
            } else {
                limits.between(
                        ROTATION_RAD, -Math.copySign(TURN_RAD / 2, notes.get(TURNED_RAD)), 2 * notes.get(TURNED_RAD));
            }
            return AXIS.move(-AXIS.rate(rig, RAD_PER_MIN), limits);
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            double left = notes.has(HELD_NM)
                    ? notes.change(values, TORQUE_NM) / notes.get(HELD_NM)
                    : notes.change(values, ROTATION_RAD) / notes.get(TURNED_RAD);
            return left <= 0.1;
        }
    }
}
