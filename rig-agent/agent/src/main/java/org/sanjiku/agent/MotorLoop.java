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

    /** In standard deviations: noise alone must not close a valve. */
private static final double LEAST_TOLERANCE = 5;
/** A motor that has not caught up in this time never will. */
private static final double FAILED_S = 600;

private final RigConfig.Motor motor;
    private final Stiffness stiffness = new Stiffness();
    private double integral;
    private double recentError = Double.NaN;
    private double speed;
    private double heading;
    private @Nullable Combination aimed;
    private double aim;
private @Nullable FeedForward feedForward;
private double fed;
private Noise noise = new Noise();
private boolean lagging;
private double laggedS;

    MotorLoop(RigConfig.Motor motor) {
        this.motor = motor;
    }

    double step(Action action, Map<String, Double> values, double dtS) {
        if (action instanceof Action.Servo servo) {
            double wanted = serve(servo, values, dtS);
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

    private double serve(Action.Servo servo, Map<String, Double> values, double dtS) {
double measured = servo.of().evaluate(values).orElseThrow();
        if (!servo.of().equals(aimed)) {
            reset();
            aimed = servo.of();
            aim = measured;
noise = new Noise(); }
        aim = servo.targetRatePerMin() == null
                ? servo.target()
                : aim + within(servo.target() - aim, servo.targetRatePerMin() * dtS / 60);
        double fastest = Math.min(servo.maxRatePerMin(), motor.maxRate());
        watchLag(servo, measured, dtS);
if (servo.gain() != null) { // A position needs no integrator, which would only hunt to and fro across the backlash.
            return within(Math.min(servo.gain(), 60 * MOST_PER_CYCLE / dtS) * (aim - measured), fastest);
        }
        double stableGain =
                60 * MOST_PER_CYCLE / Math.max(dtS, FORCE_LAG_S) / stiffness.learn((speed - fed) * dtS / 60, measured, dtS);
fed = feed(servo, values, dtS, fastest);
        double proportional = Math.min(motor.servoGain(), stableGain) * (aim - measured);
        // While the error is already falling, the integrator could only add an overshoot.
        double error = Math.abs(aim - measured);
        recentError = Double.isNaN(recentError)
                ? 2 * error
                : recentError + Math.min(1, dtS / RECENT_S) * (error - recentError);
        if (Math.abs(fed + proportional + integral) < fastest && error >= FALLING * recentError) {
            integral += proportional * dtS / INTEGRAL_TIME_S;
        }
        return within(fed + proportional + integral, fastest); }

private double feed(Action.Servo servo, Map<String, Double> values, double dtS, double fastest) {
Combination signal = servo.follows();
if (signal == null) { feedForward = null; return 0; }
if (feedForward == null || !feedForward.follows(signal)) { feedForward = new FeedForward(signal); }
if (lagging) { feedForward.yieldTo(aim - servo.of().evaluate(values).orElseThrow()); }
return feedForward.speed(values, dtS, fastest);
}

private void watchLag(Action.Servo servo, double measured, double dtS) {
double least = LEAST_TOLERANCE * noise.after(measured);
lagging = servo.tolerance() != null && Math.abs(aim - measured) > Math.max(least, servo.tolerance()) / (lagging ? 2 : 1);
laggedS = lagging ? laggedS + dtS : 0;
}

/** Whether a servo has left its tolerance, and is not yet back within half of it. */
boolean isLagging() { return lagging; }

boolean hasFailed() { return laggedS >= FAILED_S; }


    private static double within(double value, double reach) {
        return Math.max(-reach, Math.min(reach, value));
    }

    void reset() {
        integral = 0;
        aimed = null;
feedForward = null;
fed = 0;
lagging = false;
laggedS = 0;
        recentError = Double.NaN;
        stiffness.interrupt();
    }
}
