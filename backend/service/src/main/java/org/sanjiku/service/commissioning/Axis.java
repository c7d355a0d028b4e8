package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Text;

/**
 * A motor, with the gauges that see it.
 *
 * @param rateField the field of the motor whose sign turns it round
 */
record Axis(String motor, String travel, String load, String rateField) {
    static final Axis AXIAL =
            new Axis(Names.AXIAL_MOTOR, Names.AXIAL_DISPLACEMENT_MM, Names.AXIAL_LOAD_N, "mm_per_min_per_count");
    static final Axis TORSION =
            new Axis(Names.TORSION_MOTOR, Names.ROTATION_RAD, Names.TORQUE_NM, "rad_per_min_per_count");

    /** A motor is not run without both gauges, since they carry its limits. */
    boolean isOn(Capabilities rig) {
        return rig.motors().containsKey(motor) && rig.channels().containsAll(List.of(travel, load));
    }

    Text.Phrase whyNotOn(Capabilities rig) {
        return rig.motors().containsKey(motor)
                ? Text.phrase("commissioning.no_gauge", rig.channels().contains(travel) ? load : travel)
                : Text.phrase("commissioning.absent");
    }

    double rate(Capabilities rig, double wantedPerMin) {
        return Math.min(wantedPerMin, requireNonNull(rig.motors().get(motor)));
    }

    Command move(double perMin, SafeLimits limits) {
        return new Command(Map.of(motor, new Action.Move(perMin)), Map.of(), Map.of(), limits.list(), null);
    }

    Text.Phrase didNotMove() {
        return Text.phrase("commissioning.no_motion", "motors." + motor);
    }

    void swappedMotor(Notes notes) {
        notes.wrongSign(
                motor,
                Text.phrase(
                        "commissioning.motor_swapped",
                        "motors." + motor + "." + rateField,
                        "motors." + motor + ".direction"));
    }

    /** With no load to see, a swapped motor and a swapped gauge look alike. */
    void swappedMotorOrGauge(Notes notes) {
        notes.wrongSign(
                motor,
                Text.phrase(
                        "commissioning.either_swapped." + motor,
                        "motors." + motor + "." + rateField,
                        "motors." + motor + ".direction",
                        Notes.scaleField(travel)));
    }

    /**
     * For a motor that ran forward against a part that holds it both ways. Of the motor and its two gauges, the one that
     * disagrees with the other two is taken as swapped.
     *
     * @param travelSign 0 if the travel was too small to see
     */
    void judgeHeld(Notes notes, double travelSign, double loadSign) {
        if (travelSign == 0) {
            notes.skipped(travel, Text.phrase("commissioning.travel_unseen"));
        }
        if (loadSign > 0 && travelSign < 0) {
            notes.swappedGauge(travel);
        } else if (loadSign > 0) {
            notes.ok(
                    motor,
                    travelSign > 0 ? Text.phrase("commissioning.signs_agree") : Text.phrase("commissioning.load_rose"));
        } else if (travelSign > 0) {
            notes.swappedGauge(load);
        } else if (travelSign < 0) {
            swappedMotor(notes);
        } else {
            notes.wrongSign(
                    motor, Text.phrase("commissioning.motor_or_load", "motors." + motor, Notes.scaleField(load)));
        }
    }
}
