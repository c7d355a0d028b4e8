package org.sanjiku.agent.modbus;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Output;
import org.sanjiku.agent.driver.OutputWriter;
import org.sanjiku.agent.driver.RateOutput;
import org.sanjiku.agent.driver.SwitchOutput;

/** Turns a rate into a motor's outputs. One with a direction output is stopped, turned round, and left to settle before it runs again. */
final class MotorDrive implements RateOutput {
    private static final int CRAWL_STEPS = 1000;

    private final Settings motor;
    /** 0 until it has been set, and whenever setting it has failed. */
    private double heading;

    private long settledMs;
    private double carried;

    /**
     * @param speed signed, unless there is a direction
     * @param countStep the counts in one step of a converter that is coarser than its register
     * @param direction on compresses
     */
    record Settings(
            Output speed,
            String unit,
            double ratePerCount,
            double countStep,
            double maxRate,
            @Nullable SwitchOutput direction,
            @Nullable SwitchOutput enable,
            long reversePauseMs) {}

    MotorDrive(Settings motor) {
        this.motor = motor;
    }

    @Override
    public String unit() {
        return motor.unit();
    }

    @Override
    public double maxRate() {
        return motor.maxRate();
    }

    @Override
    public List<String> devices() {
        Stream<SwitchOutput> switches =
                Stream.concat(Stream.ofNullable(motor.direction()), Stream.ofNullable(motor.enable()));
        return Stream.concat(Stream.of(motor.speed()), switches.map(SwitchOutput::output))
                .map(Output::device)
                .toList();
    }

    @Override
    public void drive(double rate, long timeMs, OutputWriter writer) {
        SwitchOutput direction = motor.direction();
        if (rate == 0) {
            stop(writer);
        } else if (direction == null) {
            run(rate, writer);
        } else if (Math.signum(rate) != heading) {
            heading = stop(writer) && writer.put(direction, rate > 0) ? Math.signum(rate) : 0;
            settledMs = timeMs + motor.reversePauseMs();
        } else if (writer.put(direction, rate > 0) && timeMs >= settledMs) {
            run(Math.abs(rate), writer);
        } else {
            stop(writer);
        }
    }

    /** Returns whether the motor is known to be stopped. Both outputs are tried, since either stops it. */
    private boolean stop(OutputWriter writer) {
        carried = 0;
        boolean off = motor.enable() == null || writer.put(motor.enable(), false);
        return writer.put(motor.speed(), 0) && off;
    }

    private void run(double rate, OutputWriter writer) {
        boolean set = writer.put(motor.speed(), count(rate / motor.ratePerCount() / motor.countStep()));
        if (motor.enable() != null) {
            writer.put(motor.enable(), set);
        }
    }

    /** Towards zero, so never faster than asked. At low speed, the rounding error is carried over, so that the mean is right. */
    private int count(double steps) {
        boolean crawling = Math.abs(steps) < CRAWL_STEPS;
        double owed = steps + (crawling ? carried : 0);
        int whole = (int) owed;
        carried = crawling ? owed - whole : 0;
        return Integer.signum(whole) * (int) Math.ceil(Math.abs(whole) * motor.countStep());
    }
}
