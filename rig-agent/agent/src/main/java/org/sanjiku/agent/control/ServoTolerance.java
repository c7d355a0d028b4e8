package org.sanjiku.agent.control;

/**
 * Applies a servo's tolerance. It keeps the motor from turning round for noise, since backlash and friction make each
 * turn a disturbance of its own. And it says when what the motor follows has run ahead, so that the valves must wait.
 */
final class ServoTolerance {
    private static final double SMOOTHING_S = 5;
    /** In standard deviations of the noise. */
    private static final double TURNING = 3;

    private static final double SURE = 5;
    /** A valve is not worked faster than this. */
    private static final double LEAST_WAIT_S = 2;
    /** A motor that has not caught up in this time never will. */
    private static final double FAILED_S = 600;

    private final NoiseEstimate noise = new NoiseEstimate();
    private double tolerance;
    private double deviation;
    private double error;
    private double smoothed;
    private double waitedS = -1;

    /** @param flow the way in which what the motor follows has lately moved; 0 if it stands */
    void see(double allowed, double newError, double flow, double dtS) {
        tolerance = allowed;
        error = newError;
        deviation = noise.after(error);
        smoothed += Math.min(0.5, dtS / SMOOTHING_S) * (error - smoothed);
        double limit = Math.max(tolerance, SURE * deviation);
        boolean behind = isBehind() ? error * flow > limit / 2 || waitedS < LEAST_WAIT_S : error * flow > limit;
        waitedS = behind ? Math.max(0, waitedS) + dtS : -1;
    }

    boolean isBehind() {
        return waitedS >= 0;
    }

    boolean hasFailed() {
        return waitedS >= FAILED_S;
    }

    boolean isClose() {
        return Math.abs(smoothed) < tolerance / 2;
    }

    boolean isExceeded() {
        return Math.abs(error) > tolerance;
    }

    /**
     * For a position: the error to act on. The motor goes forward to its aim, but comes back only to within half the tolerance, so
     * that a small overshoot ends there.
     */
    double ofPosition() {
        double back = tolerance / 2;
        if (error > 0) {
            return smoothed > 0 || error > SURE * deviation ? error : 0;
        }
        return smoothed < -back || error < -back - SURE * deviation ? Math.min(0, error + back) : 0;
    }

    /**
     * For a force: the speed, if the error is sure enough for it.
     *
     * @param heading the way in which the motor last ran
     */
    double passed(double speed, double heading) {
        if (speed * error > 0 && Math.abs(error) > Math.max(SURE * deviation, speed * heading < 0 ? tolerance : 0)) {
            return speed;
        }
        double least = speed * heading < 0 ? Math.min(tolerance / 2, TURNING * deviation) : 0;
        return smoothed * Math.signum(speed) > least ? speed : 0;
    }
}
