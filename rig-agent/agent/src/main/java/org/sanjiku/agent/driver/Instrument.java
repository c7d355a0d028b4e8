package org.sanjiku.agent.driver;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.agent.yaml.Section;

/**
 * One device of a rig. While the rig file is read, it is asked for an input or an output for each entry that names it. After that
 * only the control thread calls it. It connects when it is first used, and again after a failure. Connecting changes no output.
 */
public interface Instrument extends AutoCloseable {
    Input input(Section channel);

    default PressureOutput regulator(Section regulator) {
        throw hasNo(regulator, "pressure");
    }

    default RateOutput motor(Section motor) {
        throw hasNo(motor, "motor");
    }

    default SwitchOutput valve(Section valve) {
        throw hasNo(valve, "valve");
    }

    private static IllegalArgumentException hasNo(Section entry, String kind) {
        return entry.wrong(
                "device", "is " + entry.text("device") + ", which has no " + kind + " output; name another device");
    }

    /**
     * Updates all its inputs, once in each cycle. The control cycle waits for this, so a slow device must be polled on a thread of
     * its own.
     *
     * @throws IOException after the inputs that could not be read have become gaps; best a {@link DeviceFailure}
     */
    void scan() throws IOException;

    /** Reads back what each of its regulators is set to, by the regulator's name. */
    default Map<String, Double> readPressuresKpa() throws IOException {
        return Map.of();
    }

    default Optional<Watchdog> watchdog() {
        return Optional.empty();
    }

    /** The serial port that it uses, if any. */
    Optional<String> serialPort();

    @Override
    void close();
}
