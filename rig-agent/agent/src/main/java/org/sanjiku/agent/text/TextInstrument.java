package org.sanjiku.agent.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.yaml.Section;

/** A text instrument as a device of a rig. It has inputs only. */
final class TextInstrument implements Instrument {
    private static final Pattern TERMINAL = Pattern.compile("(?i)ch(\\d{1,5})");

    private final String name;
    private final TextProfile profile;
    private final Optional<String> serialPort;
    private final Poller poller;
    private final List<TextInput> inputs = new ArrayList<>();
    private long lastNumber;

    TextInstrument(String name, TextProfile profile, Connection connection, Poller poller) {
        this.name = name;
        this.profile = profile;
        this.serialPort = connection.isSerial() ? Optional.of(connection.place()) : Optional.empty();
        this.poller = poller;
    }

    Conversation conversation() {
        return poller.conversation();
    }

    @Override
    public Input input(Section channel) {
        TextInput input = new TextInput(terminal(channel), channel, profile);
        inputs.add(input);
        return input;
    }

    private int terminal(Section channel) {
        String advice = "; the device " + name + " has "
                + (profile.terminals() == 1 ? "only ch0" : "ch0 to ch" + (profile.terminals() - 1));
        if (!channel.has("terminal")) {
            throw channel.wrong("terminal", "is missing" + advice);
        }
        Matcher terminal = TERMINAL.matcher(channel.text("terminal"));
        if (!terminal.matches() || Integer.parseInt(terminal.group(1)) >= profile.terminals()) {
            throw channel.wrong("terminal", "is '" + channel.text("terminal") + "'" + advice);
        }
        return Integer.parseInt(terminal.group(1));
    }

    /** An instrument that no channel uses is left alone. */
    @Override
    public void scan() throws IOException {
        if (inputs.isEmpty()) {
            return;
        }
        Poller.Result result = poller.latest();
        boolean isNew = result.number() != lastNumber;
        lastNumber = result.number();
        inputs.forEach(input -> input.take(result.values(), isNew));
        if (result.fault() != null) {
            throw new DeviceFailure(result.fault(), null);
        }
    }

    @Override
    public Optional<String> serialPort() {
        return serialPort;
    }

    @Override
    public void close() {
        poller.stop();
    }
}
