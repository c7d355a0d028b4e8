package org.sanjiku.agent.driver;

import java.util.List;

/** The outputs that run one motor. Rates are in mm/min or rad/min, and positive compresses. */
public interface RateOutput {
    /** {@code mm} or {@code rad}. */
    String unit();

    double maxRate();

    /** All the devices that it writes to. */
    List<String> devices();

    /** Called in each cycle. A rate of 0 stops the motor. */
    void drive(double rate, long timeMs, OutputWriter writer);
}
