package org.sanjiku.agent;

import java.util.Map;
import org.sanjiku.protocol.Action;

/** Gives one motor its speed: steady for a move, though no faster than it can; proportional and integral for a servo. */
final class MotorLoop {
    private static final double INTEGRAL_TIME_S = 15;

    private final RigConfig.Motor motor;
    private double integral;

    MotorLoop(RigConfig.Motor motor) {
        this.motor = motor;
    }

    double step(Action action, Map<String, Double> values, double dtS) {
        if (action instanceof Action.Servo servo) {
            double proportional = motor.servoGain()
                    * (servo.target() - servo.of().evaluate(values).orElseThrow());
            double fastest = Math.min(servo.maxRatePerMin(), motor.maxMmPerMin());
            if (Math.abs(proportional + integral) < fastest) {
                integral += proportional * dtS / INTEGRAL_TIME_S;
            }
            return Math.max(-fastest, Math.min(fastest, proportional + integral));
        }
        reset();
        return action instanceof Action.Move move
                ? Math.max(-motor.maxMmPerMin(), Math.min(motor.maxMmPerMin(), move.ratePerMin()))
                : 0;
    }

    void reset() {
        integral = 0;
    }
}
