package org.sanjiku.service.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.Lab;
import org.sanjiku.service.web.Tls;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Shared by the commands that start a lab. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LabOptions {
    @Option(
            names = "--port",
            paramLabel = "P",
            defaultValue = "${env:SANJIKU_PORT:-8080}",
            description = "The HTTP port; 0 takes a free one (SANJIKU_PORT, default 8080).")
    private int port;

    @CommandLine.Mixin
    private FontOption font;

    /** Fails at once if the port is taken, before a database is started for nothing. */
    Lab.Settings settings(String address, @Nullable Tls tls) throws IOException {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName(address))) {
            return new Lab.Settings(probe.getInetAddress(), port, font.pdfReport(), tls);
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException(
                    "cannot listen on " + address + " port " + port + " (" + e.getMessage()
                            + "); choose another with --port",
                    e);
        }
    }
}
