package org.sanjiku.agent;

/** Turns a rate into a motor's outputs. One with a direction output is stopped, turned round, and left to settle before it runs again. */
final class MotorDrive {
    private static final int CRAWL_STEPS = 1000;

    private final RigConfig.Motor motor;
    /** 0 until it has been set, and whenever setting it has failed. */
    private double heading;

    private long settledMs;
    private double carried;

    MotorDrive(RigConfig.Motor motor) {
        this.motor = motor;
    }

    void drive(double rate, long timeMs, Board.Writes writes) {
        RigConfig.Switch direction = motor.direction();
        if (rate == 0) {
            stop(writes);
        } else if (direction == null) {
            run(rate, writes);
        } else if (Math.signum(rate) != heading) {
            heading = stop(writes) && writes.put(direction, rate > 0) ? Math.signum(rate) : 0;
            settledMs = timeMs + motor.reversePauseMs();
        } else if (writes.put(direction, rate > 0) && timeMs >= settledMs) {
            run(Math.abs(rate), writes);
        } else {
            stop(writes);
        }
    }

    /** Says whether it surely stands. Both outputs are tried, since either stops it. */
    private boolean stop(Board.Writes writes) {
        carried = 0;
        boolean off = motor.enable() == null || writes.put(motor.enable(), false);
        return writes.put(motor.speed(), 0) && off;
    }

    private void run(double rate, Board.Writes writes) {
        boolean set = writes.put(motor.speed(), count(rate / motor.ratePerCount() / motor.countStep()));
        if (motor.enable() != null) {
            writes.put(motor.enable(), set);
        }
    }

    /** Towards zero, so never faster than asked. At a crawl, what rounding takes is carried over, so that the mean is right. */
    private int count(double steps) {
        boolean crawling = Math.abs(steps) < CRAWL_STEPS;
        double owed = steps + (crawling ? carried : 0);
        int whole = (int) owed;
        carried = crawling ? owed - whole : 0;
        return Integer.signum(whole) * (int) Math.ceil(Math.abs(whole) * motor.countStep());
    }
}
