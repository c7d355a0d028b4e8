package org.sanjiku.service.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.sanjiku.service.demo.RemoteRigs;
import org.sanjiku.standards.calc.InvalidInput;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "simulated-rigs",
        description =
                "Runs a simulated rig of each kind for a service that is already running. The first start registers them, with SANJIKU_MANAGER_PASSWORD.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RigsCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(names = "--service", paramLabel = "URL", required = true, description = "As in http://127.0.0.1:8080.")
    private URI service;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "Keeps their tokens, spools and specimens.")
    private Path data;

    @CommandLine.Mixin
    private SpeedOption speed;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (service.getHost() == null || !String.valueOf(service.getScheme()).matches("https?")) {
            throw new InvalidInput("--service must look like http://host:8080");
        }
        try (Lifetime lifetime = new Lifetime()) {
            lifetime.keep(new RemoteRigs(service, requireNonNullElse(System.getenv("SANJIKU_MANAGER_PASSWORD"), "")))
                    .open(data, speed.get());
            spec.commandLine()
                    .getOut()
                    .println("Simulated rigs are at work for " + service + ". Press Ctrl-C to stop.");
            lifetime.awaitEnd();
        }
        return 0;
    }
}
