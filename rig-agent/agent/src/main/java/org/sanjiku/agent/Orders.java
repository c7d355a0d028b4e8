package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The setpoint in force, as kept on disk so that a restarted agent carries on, or stays halted.
 *
 * @param sinceMs when it took effect
 */
record Orders(
        Message.Setpoint setpoint, long sinceMs, @Nullable String halt) {
    private static final Logger LOG = LoggerFactory.getLogger(Orders.class);
    static final Orders NONE = new Orders(new Message.Setpoint(0, Command.IDLE), 0, null);

    static Orders load(Path file) throws IOException {
        try {
            return Files.exists(file) ? Wire.decode(new String(Files.readAllBytes(file), UTF_8), Orders.class) : NONE;
        } catch (IllegalArgumentException e) {
            LOG.error("{} is damaged; holding until the service sends its setpoint again", file);
            return NONE;
        }
    }

    void save(Path file) throws IOException {
        DurableFiles.replace(file, Wire.encode(this).getBytes(UTF_8));
    }
}
