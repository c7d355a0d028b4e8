package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.Lab;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.demo.DemoLab;
import org.sanjiku.service.report.Software;
import org.sanjiku.standards.calc.InvalidInput;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(name = "demo", description = "Runs a lab with simulated rigs, on this machine only.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Mixin
    private LabOptions options;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keep the lab in this folder. Without it, the lab is deleted at the end.")
    private @Nullable Path data;

    @Option(
            names = "--password",
            paramLabel = "X",
            defaultValue = "sanjiku-demo",
            description = "The password of all three accounts (default ${DEFAULT-VALUE}).")
    private String password;

    @CommandLine.Mixin
    private SpeedOption speedOption;

    @Override
    public Integer call() throws IOException, InterruptedException {
        double speed = speedOption.get();
        if (password.isEmpty() || password.getBytes(UTF_8).length > Accounts.LONGEST_PASSWORD_BYTES) {
            throw new InvalidInput("--password must have 1 to " + Accounts.LONGEST_PASSWORD_BYTES + " bytes");
        }
        Lab.Settings settings = options.settings("127.0.0.1", null);
        PrintWriter out = spec.commandLine().getOut();
        out.println("Starting the demo lab ...");
        try (Lifetime lifetime = new Lifetime()) {
            Path path = data != null ? data : Files.createTempDirectory("sanjiku-demo");
            if (data == null) {
                lifetime.keep(() -> FileSystemUtils.deleteRecursively(path));
            }
            DataFolder folder = lifetime.keep(DataFolder.open(path, DataFolder.Use.DEMO));
            Lab lab = lifetime.keep(Lab.start(
                    settings, lifetime.keep(EmbeddedDatabase.start(folder)).access()));
            lifetime.keep(new DemoLab(lab)).open(folder.resolve("simulated"), password, speed);
            out.println();
            out.println(Software.NAME + " demo lab: " + lab.address());
            for (Role role : Role.values()) {
                out.println(String.format(Locale.ROOT, "  sign in as %-9s password %s", role.key(), password));
            }
            out.println("The rigs are simulated. Press Ctrl-C to stop.");
            lifetime.awaitEnd();
        }
        return 0;
    }
}
