package org.sanjiku.agent.control;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;

/** Gives one motor its speed: steady for a move, though no faster than it can; for a servo, what keeps its position or its force. */
final class MotorLoop {
    /** The share of an error that one cycle may take out. More would ring. */
    static final double MOST_PER_CYCLE = 0.4;

    /** A slow gauge's value is late after this many times its last interval. */
    private static final double LATE = 1.25;

    private final RigConfig.Motor motor;
    private final ForceServo force;
    private double speed;
    private double heading;
    private @Nullable Combination aimed;
    private double aim;
    private @Nullable FeedForward feedForward;
    private double fed;
    private ServoTolerance tolerance = new ServoTolerance();
    private final NewValueWait slowGauges = new NewValueWait();
    /** Between a slow gauge's values: the servo for which the motor runs on, and for how long it has. */
    private Action.@Nullable Servo running;

    private double ranS;

    MotorLoop(RigConfig.Motor motor) {
        this.motor = motor;
        force = new ForceServo(motor.servoGain());
    }

    double step(Action action, Map<String, Double> values, Freshness freshness, double dtS) {
        if (action instanceof Action.Servo servo) {
            Set<String> slow = freshness.slow().isEmpty() ? Set.of() : freshness.slowAmong(channelsOf(servo));
            return slow.isEmpty()
                    ? servoSpeed(servo, values, dtS, 0)
                    : slowServoSpeed(servo, values, freshness, slow, dtS);
        }
        reset();
        return headed(action instanceof Action.Move move ? within(move.ratePerMin(), motor.maxRate()) : 0);
    }

    private static List<String> channelsOf(Action.Servo servo) {
        return Stream.concat(Stream.of(servo.of()), Stream.ofNullable(servo.follows()))
                .flatMap(sum -> sum.weights().keySet().stream())
                .toList();
    }

    /** The servo acts once for each new value. The motor stops if the next is late, or has jumped and is in doubt. */
    private double slowServoSpeed(
            Action.Servo servo, Map<String, Double> values, Freshness freshness, Set<String> slow, double dtS) {
        ranS += running == null ? 0 : dtS;
        if (slowGauges.isOver(freshness.oldAmong(slow), dtS) && slowGauges.intervalS() > 0) {
            double intervalS = slowGauges.intervalS();
            // What it learns of the specimen must rest on the travel that was really made.
            speed *= ranS / intervalS;
            fed *= ranS / intervalS;
            ranS = 0;
            running = servo;
            return servoSpeed(servo, values, intervalS, intervalS);
        }
        if (!servo.equals(running)
                || slowGauges.waitedS() > LATE * slowGauges.intervalS() + dtS
                || !Collections.disjoint(slow, freshness.doubted())) {
            running = null;
        }
        return running == null ? 0 : speed;
    }

    /** @param ageS how old the values may be; 0 for gauges that are read in each cycle */
    private double servoSpeed(Action.Servo servo, Map<String, Double> values, double dtS, double ageS) {
        double wanted = serve(servo, values, dtS, ageS);
        // Gauge noise must not reverse the clutch. The dead band never covers a servo's whole range.
        boolean slight = Math.abs(wanted) < Math.min(motor.deadBand(), servo.maxRatePerMin() / 2);
        speed = wanted * heading < 0 && slight ? 0 : wanted;
        return headed(speed);
    }

    private double headed(double rate) {
        heading = rate == 0 ? heading : Math.signum(rate);
        return rate;
    }

    private double serve(Action.Servo servo, Map<String, Double> values, double dtS, double ageS) {
        double measured = servo.of().evaluate(values).orElseThrow();
        if (!servo.of().equals(aimed)) {
            forget();
            aimed = servo.of();
            aim = measured;
        }
        aim = servo.targetRatePerMin() == null
                ? servo.target()
                : aim + within(servo.target() - aim, servo.targetRatePerMin() * dtS / 60);
        double fastest = Math.min(servo.maxRatePerMin(), motor.maxRate());
        if (servo.tolerance() == null) {
            tolerance = new ServoTolerance();
        } else {
            tolerance.see(servo.tolerance(), aim - measured, feedForward == null ? 0 : feedForward.flow(), dtS);
        }
        if (servo.gain() != null) {
            // A position needs no integrator, which would only hunt to and fro across the backlash.
            double off = servo.tolerance() == null ? aim - measured : tolerance.ofPosition();
            return within(Math.min(servo.gain(), 60 * MOST_PER_CYCLE / (dtS + ageS)) * off, fastest);
        }
        double gain = force.gain(speed - fed, fed, measured, dtS, ageS);
        fed = feed(servo, values, dtS, fastest);
        if (servo.tolerance() != null && tolerance.isClose()) {
            force.leak(dtS);
        }
        double correction = force.correction(gain, aim, measured, fed, fastest, dtS, ageS);
        // An error from travel that the feed-forward still has to make must not be corrected twice.
        boolean owed = tolerance.isBehind() && fed * correction > 0;
        double wanted = owed ? Math.copySign(Math.max(Math.abs(fed), Math.abs(correction)), fed) : fed + correction;
        if (servo.tolerance() == null || fed * wanted > 0) {
            return within(wanted, fastest);
        }
        return within(tolerance.passed(correction, heading), fastest);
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

    static double within(double value, double reach) {
        return Math.max(-reach, Math.min(reach, value));
    }

    void reset() {
        slowGauges.restart();
        running = null;
        ranS = 0;
        forget();
    }

    private void forget() {
        aimed = null;
        feedForward = null;
        fed = 0;
        tolerance = new ServoTolerance();
        force.reset();
    }
}
