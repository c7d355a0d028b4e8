package org.sanjiku.agent.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.Profile;
import org.sanjiku.agent.link.SerialLine;
import org.sanjiku.agent.link.SerialSettings;
import org.sanjiku.agent.link.TcpLine;
import org.sanjiku.agent.yaml.Section;

/** Instruments that answer a request with lines of text, over TCP or a serial port. A profile says what the lines look like. */
public final class TextDriver implements Driver {
    /** How long a line must stay quiet to show that a reply has no more to it. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

    private static final int QUIET_BYTES = 5;

    private final Map<String, String> portUsers = new HashMap<>();

    @Override
    public String protocol() {
        return "text";
    }

    @Override
    public List<String> shippedProfiles() {
        return List.of("tds-530", "gds-serial-pad", "and-balance", "scpi");
    }

    @Override
    public Instrument configure(Section device, @Nullable Profile file) {
        if (file == null) {
            throw device.wrong(
                    "profile",
                    "is missing; use one of " + String.join(", ", shippedProfiles())
                            + ", or the path of a profile file");
        }
        TextProfile profile = file.read(TextProfile::read);
        device.defaultTo(profile.device());
        if (device.has("host") == device.has("serial")) {
            throw device.wrong("host", "or serial must be given, but not both: host for TCP, serial for a serial port");
        }
        Connection connection = device.has("host") ? tcp(device) : serial(device);
        int timeoutMs = TextProfile.timeoutMs(device);
        Conversation conversation = new Conversation(device.name(), connection, profile, timeoutMs);
        return new TextInstrument(
                device.name(),
                profile,
                connection,
                new Poller(device.name(), conversation, timeoutMs, TextProfile.everyMs(device)));
    }

    private static Connection tcp(Section device) {
        String host = device.text("host");
        int port = TextProfile.port(device);
        return new Connection(new TcpLine(host, port), host + " port " + port, QUIET_NANOS);
    }

    private Connection serial(Section device) {
        SerialSettings settings = SerialSettings.read(device, TextProfile.dataBits(device));
        String other = portUsers.putIfAbsent(settings.port(), device.name());
        if (other != null) {
            throw device.wrong(
                    "serial", "is already used by the device " + other + "; give each instrument its own port");
        }
        return new Connection(
                new SerialLine(settings), settings.port(), Math.max(QUIET_NANOS, settings.transferNanos(QUIET_BYTES)));
    }
}
