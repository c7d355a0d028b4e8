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

    /** A servo of force starts at this share of its greatest speed, or of the usual one if that is less. */
    private static final double FIRST_SHARE = 0.05;

    private static final double USUAL_FASTEST = 5;

    private static final double LEAK_S = 10;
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
    private @Nullable FeedForward feedForward;
    private double fed;
    private double lastProportional;
    private double lastMeasured = Double.NaN;
    private Tolerance tolerance = new Tolerance();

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
        }
        aim = servo.targetRatePerMin() == null
                ? servo.target()
                : aim + within(servo.target() - aim, servo.targetRatePerMin() * dtS / 60);
        double fastest = Math.min(servo.maxRatePerMin(), motor.maxRate());
        if (servo.tolerance() == null) {
            tolerance = new Tolerance();
        } else {
            tolerance.see(servo.tolerance(), aim - measured, feedForward == null ? 0 : feedForward.flow(), dtS);
        }
        if (servo.gain()
                != null) { // A position needs no integrator, which would only hunt to and fro across the backlash.
            double off = servo.tolerance() == null ? aim - measured : tolerance.ofPosition();
            return within(Math.min(servo.gain(), 60 * MOST_PER_CYCLE / dtS) * off, fastest);
        }
        if (Math.abs(fed) > Math.abs(speed - fed)) {
            // The load then shows the drainage, and not the servo's own move.
            stiffness.interrupt();
        }
        double stableGain = 60
                * MOST_PER_CYCLE
                / Math.max(dtS, FORCE_LAG_S)
                / stiffness.learn((speed - fed) * dtS / 60, measured, dtS);
        fed = feed(servo, values, dtS, fastest);
        // It gathers speed only on fresh values, so that it learns of a stiff specimen before it has gone far.
        double reach = Math.max(
                FIRST_SHARE * Math.min(fastest, USUAL_FASTEST),
                (measured == lastMeasured ? 1 : 2) * Math.abs(lastProportional));
        double proportional = within(Math.min(motor.servoGain(), stableGain) * (aim - measured), reach);
        lastProportional = proportional;
        lastMeasured = measured;
        // While the error is already falling, the integrator could only add an overshoot.
        double error = Math.abs(aim - measured);
        recentError = Double.isNaN(recentError)
                ? 2 * error
                : recentError + Math.min(1, dtS / RECENT_S) * (error - recentError);
        if (Math.abs(fed + proportional + integral) < fastest && error >= FALLING * recentError) {
            integral += proportional * dtS / INTEGRAL_TIME_S;
        }
        // Close to its aim, an integrator that kept what it has gathered would hunt to and fro across the backlash.
        if (servo.tolerance() != null && tolerance.isClose()) {
            integral *= Math.exp(-dtS / LEAK_S);
        }
        // While the motor follows, the correction only adds to its speed or takes from it.
        // But an error that comes of travel still owed must not be made up twice.
        boolean owed = tolerance.isBehind() && fed * proportional > 0;
        double wanted = owed
                ? Math.copySign(Math.max(Math.abs(fed), Math.abs(proportional + integral)), fed)
                : fed + proportional + integral;
        return within(fed * wanted > 0 ? wanted : passed(servo, proportional + integral), fastest);
    }

    private double passed(Action.Servo servo, double wanted) {
        return servo.tolerance() == null ? wanted : tolerance.passed(wanted, heading);
    }

    private double feed(Action.Servo servo, Map<String, Double> values, double dtS, double fastest) {
        Combination signal = servo.follows();
        if (signal == null) {
            feedForward = null;
            return 0;
        }
        if (feedForward == null || !feedForward.follows(signal)) {
            feedForward = new FeedForward(signal);
        }
        if (tolerance.isExceeded()) {
            feedForward.yieldTo(aim - servo.of().evaluate(values).orElseThrow());
        }
        return feedForward.speed(values, dtS, fastest);
    }

    /** Whether what it follows has run ahead of it by more than its tolerance. */
    boolean isLagging() {
        return tolerance.isBehind();
    }

    boolean hasFailed() {
        return tolerance.hasFailed();
    }

    private static double within(double value, double reach) {
        return Math.max(-reach, Math.min(reach, value));
    }

    void reset() {
        integral = 0;
        aimed = null;
        feedForward = null;
        fed = 0;
        lastProportional = 0;
        tolerance = new Tolerance();
        recentError = Double.NaN;
        stiffness.interrupt();
    }
}
