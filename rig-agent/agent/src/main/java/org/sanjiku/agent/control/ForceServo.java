package org.sanjiku.agent.control;

/** Keeps a force at its aim, by proportional and integral action with a gain that suits the specimen. */
final class ForceServo {
    private static final double INTEGRAL_TIME_S = 15;
    /** A load cell and its filter answer no faster than this, however short the cycle. */
    private static final double FORCE_LAG_S = 0.5;
    /** It starts at this share of its greatest speed, or of the usual one if that is less. */
    private static final double FIRST_SHARE = 0.05;

    /** With a slow gauge, the integral time is at least this many times the loop's delay. */
    private static final double INTEGRAL_DELAYS = 8;

    private static final double GROWTH = 2;
    /** A slow gauge shows a move only two values later, so the speed doubles in two. */
    private static final double SLOW_GROWTH = Math.sqrt(GROWTH);

    private static final double USUAL_FASTEST = 5;
    private static final double LEAK_S = 10;
    private static final double RECENT_S = 5;
    private static final double FALLING = 0.9;

    private final double greatestGain;
    private final StiffnessEstimate stiffness = new StiffnessEstimate();
    private double integral;
    private double recentError = Double.NaN;
    private double proportional;
    private double lastMeasured = Double.NaN;

    ForceServo(double greatestGain) {
        this.greatestGain = greatestGain;
    }

    /**
     * @param own the speed that the motor has just run at on this servo's account
     * @param fed the same, on account of what it follows
     * @param ageS how old the measured value may be; 0 for a gauge that is read in each cycle
     */
    double gain(double own, double fed, double measured, double dtS, double ageS) {
        if (Math.abs(fed) > Math.abs(own)) {
            // The load then shows the drainage, and not the servo's own move.
            stiffness.interrupt();
        }
        double stable = 60
                * MotorLoop.MOST_PER_CYCLE
                / Math.max(dtS + ageS, FORCE_LAG_S)
                / stiffness.learn(own * dtS / 60, measured, dtS);
        return Math.min(greatestGain, stable);
    }

    /** The speed to add to what is fed forward. */
    double correction(double gain, double aim, double measured, double fed, double fastest, double dtS, double ageS) {
        double delayS = ageS == 0 ? 0 : dtS + ageS;
        // It gathers speed only on fresh values, so that it learns of a stiff specimen before it has gone far.
        double reach = Math.max(
                FIRST_SHARE * Math.min(fastest, USUAL_FASTEST) / Math.max(1, delayS / FORCE_LAG_S),
                (measured == lastMeasured ? 1 : ageS == 0 ? GROWTH : SLOW_GROWTH) * Math.abs(proportional));
        proportional = MotorLoop.within(gain * (aim - measured), reach);
        lastMeasured = measured;
        // While the error is already falling, the integrator could only add an overshoot.
        double error = Math.abs(aim - measured);
        recentError = Double.isNaN(recentError)
                ? 2 * error
                : recentError + Math.min(1, dtS / RECENT_S) * (error - recentError);
        if (Math.abs(fed + proportional + integral) < fastest && error >= FALLING * recentError) {
            integral += proportional * dtS / Math.max(INTEGRAL_TIME_S, INTEGRAL_DELAYS * delayS);
        }
        return proportional + integral;
    }

    /** Close to its aim, an integrator that kept what it has gathered would hunt to and fro across the backlash. */
    void leak(double dtS) {
        integral *= Math.exp(-dtS / LEAK_S);
    }

    /** The stiffness estimate stays. */
    void reset() {
        integral = 0;
        proportional = 0;
        recentError = Double.NaN;
        stiffness.interrupt();
    }
}
