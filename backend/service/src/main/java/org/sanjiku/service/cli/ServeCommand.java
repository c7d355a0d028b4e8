package org.sanjiku.service.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.Lab;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.account.Secrets;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.web.Tls;
import org.sanjiku.standards.calc.InvalidInput;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(name = "serve", description = "Runs the laboratory's service.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Mixin
    private LabOptions options;

    @Option(
            names = "--address",
            defaultValue = "${env:SANJIKU_ADDRESS:-127.0.0.1}",
            description = "The address to listen on; 0.0.0.0 is all (SANJIKU_ADDRESS, default 127.0.0.1).")
    private String address;

    @CommandLine.Mixin
    private DatabaseOptions storage;

    @Option(
            names = "--tls-certificate",
            paramLabel = "FILE.pem",
            defaultValue = "${env:SANJIKU_TLS_CERTIFICATE}",
            description = "Serve https and wss alone, with this certificate (SANJIKU_TLS_CERTIFICATE).")
    private @Nullable Path certificate;

    @Option(
            names = "--tls-key",
            paramLabel = "FILE.pem",
            defaultValue = "${env:SANJIKU_TLS_KEY}",
            description = "Its private key (SANJIKU_TLS_KEY).")
    private @Nullable Path key;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((certificate == null) != (key == null)) {
            throw new InvalidInput("--tls-certificate and --tls-key go together");
        }
        Lab.Settings settings =
                options.settings(address, certificate == null || key == null ? null : Tls.checked(certificate, key));
        PrintWriter out = spec.commandLine().getOut();
        try (Lifetime lifetime = new Lifetime()) {
            DatabaseAccess database = storage.open(lifetime, DataFolder.Use.LAB);
            Lab lab = lifetime.keep(Lab.start(settings, database));
            Optional<String> chosen = Optional.ofNullable(System.getenv("SANJIKU_MANAGER_PASSWORD"))
                    .filter(text -> !text.isEmpty());
            String password = chosen.orElseGet(() -> Secrets.create().substring(0, 20));
            boolean first = lab.bean(Accounts.class).createFirstManager(password);
            out.println(Software.NAME + " is serving at " + lab.address());
            if (first) {
                out.println(
                        chosen.isPresent()
                                ? "Sign in as manager with the password in SANJIKU_MANAGER_PASSWORD."
                                : "Sign in as manager with this password, which is shown only once: " + password);
            }
            lifetime.awaitEnd();
        }
        return 0;
    }
}
