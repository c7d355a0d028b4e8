package org.sanjiku.agent;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;

/** Gives one motor its speed: steady for a move, though no faster than it can; proportional and integral for a servo. */
final class MotorLoop {
    private static final double INTEGRAL_TIME_S = 15;

    /** The share of an error that one cycle may take out. More would ring. */
    private static final double MOST_PER_CYCLE = 0.4;

    /** A load cell and its filter answer no faster than this, however short the cycle. */
    private static final double FORCE_LAG_S = 0.5;

    private static final double RECENT_S = 5;
    private static final double FALLING = 0.9;

    private final RigConfig.Motor motor;
    private final Stiffness stiffness = new Stiffness();
    private double integral;
    private double recentError = Double.NaN;
    private double speed;
    private double heading;
    private @Nullable Combination aimed;
    private double aim;

    MotorLoop(RigConfig.Motor motor) {
        this.motor = motor;
    }

    double step(Action action, Map<String, Double> values, double dtS) {
        if (action instanceof Action.Servo servo) {
            double wanted = serve(servo, servo.of().evaluate(values).orElseThrow(), dtS);
            // A clutch is not thrown over for the noise of a gauge. The band never takes in a servo's whole range.
            boolean slight = Math.abs(wanted) < Math.min(motor.deadBand(), servo.maxRatePerMin() / 2);
            speed = wanted * heading < 0 && slight ? 0 : wanted;
            return headed(speed);
        }
        reset();
        return headed(action instanceof Action.Move move ? within(move.ratePerMin(), motor.maxRate()) : 0);
    }

    private double headed(double rate) {
        heading = rate == 0 ? heading : Math.signum(rate);
        return rate;
    }

    private double serve(Action.Servo servo, double measured, double dtS) {
        if (!servo.of().equals(aimed)) {
            reset();
            aimed = servo.of();
            aim = measured;
        }
        aim = servo.targetRatePerMin() == null
                ? servo.target()
                : aim + within(servo.target() - aim, servo.targetRatePerMin() * dtS / 60);
        double fastest = Math.min(servo.maxRatePerMin(), motor.maxRate());
        if (servo.gain()
                != null) { // A position needs no integrator, which would only hunt to and fro across the backlash.
            return within(Math.min(servo.gain(), 60 * MOST_PER_CYCLE / dtS) * (aim - measured), fastest);
        }
        double stableGain =
                60 * MOST_PER_CYCLE / Math.max(dtS, FORCE_LAG_S) / stiffness.learn(speed * dtS / 60, measured, dtS);
        double proportional = Math.min(motor.servoGain(), stableGain) * (aim - measured);
        // While the error is already falling, the integrator could only add an overshoot.
        double error = Math.abs(aim - measured);
        recentError = Double.isNaN(recentError)
                ? 2 * error
                : recentError + Math.min(1, dtS / RECENT_S) * (error - recentError);
        if (Math.abs(proportional + integral) < fastest && error >= FALLING * recentError) {
            integral += proportional * dtS / INTEGRAL_TIME_S;
        }
        return within(proportional + integral, fastest);
    }

    private static double within(double value, double reach) {
        return Math.max(-reach, Math.min(reach, value));
    }

    void reset() {
        integral = 0;
        aimed = null;
        recentError = Double.NaN;
        stiffness.interrupt();
    }
}
