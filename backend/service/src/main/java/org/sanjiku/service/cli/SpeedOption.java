package org.sanjiku.service.cli;

import org.sanjiku.standards.calc.InvalidInput;
import picocli.CommandLine.Option;

/** Shared by the commands that run simulated rigs. */
final class SpeedOption {
    @Option(
            names = "--speed",
            paramLabel = "N",
            defaultValue = "300",
            description = "Simulated seconds for each real one, at most (default ${DEFAULT-VALUE}).")
    private double speed;

    double get() {
        if (!(speed >= 1)) {
            throw new InvalidInput("--speed must be 1 or more");
        }
        return speed;
    }
}
