package org.sanjiku.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.FileSystemException;
import org.sanjiku.service.report.Software;
import org.sanjiku.standards.calc.InvalidInput;
import picocli.CommandLine;

/** {@code java -jar sanjiku.jar} */
@CommandLine.Command(
        name = "sanjiku",
        description = "Runs, records and reports triaxial tests by the JGS standards.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Sanjiku.Version.class,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ReduceCommand.class,
            SimulateCommand.class,
            RigsCommand.class
        })
final class Sanjiku {
    static final int BAD_INPUT = 2;

    private Sanjiku() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Software.NAME};
        }
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(new OutputStreamWriter(System.out, UTF_8), new OutputStreamWriter(System.err, UTF_8), args));
    }

    static int run(Writer out, Writer err, String... args) {
        return new CommandLine(new Sanjiku())
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof InvalidInput || e instanceof IOException) {
                        command.getErr().println(e instanceof FileSystemException ? e.toString() : e.getMessage());
                        return BAD_INPUT;
                    }
                    throw e;
                })
                .execute(args);
    }
}
