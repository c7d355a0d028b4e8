package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.uplink.DurableFiles;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;

/**
 * The setpoint in force, as kept on disk so that a restarted agent carries on, or stays halted.
 *
 * @param sinceMs when it took effect
 */
record ActiveSetpoint(
        Message.Setpoint setpoint, long sinceMs, @Nullable Halt halt) {
    static final ActiveSetpoint NONE = new ActiveSetpoint(new Message.Setpoint(0, Command.IDLE), 0, null);
    private static final ActiveSetpoint LOST =
            new ActiveSetpoint(NONE.setpoint, 0, Halt.of(Halt.Kind.SETPOINT_DAMAGED));
    private static final String FILE = "setpoint.json";

    /** The file's fields. A halt has the same three as in a reading, and an older file has only the first. */
    private record Stored(
            Message.Setpoint setpoint,
            long sinceMs,
            @Nullable String halt,
            @Nullable String haltKind,
            @Nullable List<String> haltArgs) {
        ActiveSetpoint active() {
            return new ActiveSetpoint(
                    setpoint,
                    sinceMs,
                    halt == null ? null : Halt.ofFields(halt, haltKind, requireNonNullElse(haltArgs, List.of())));
        }
    }

    private Stored stored() {
        return halt == null
                ? new Stored(setpoint, sinceMs, null, null, null)
                : new Stored(setpoint, sinceMs, halt.text(), halt.kind().code(), halt.args());
    }

    static ActiveSetpoint load(Path spool) throws IOException {
        Path file = spool.resolve(FILE);
        try {
            return Files.exists(file)
                    ? Wire.decode(new String(Files.readAllBytes(file), UTF_8), Stored.class)
                            .active()
                    : NONE;
        } catch (IllegalArgumentException e) {
            return LOST;
        }
    }

    /** If it fails, the old file is emptied, which a full disk allows: a restart must not take up a command that was overruled. */
    void save(Path spool) throws IOException {
        try {
            DurableFiles.replace(spool.resolve(FILE), Wire.encode(stored()).getBytes(UTF_8));
        } catch (IOException e) {
            Files.write(spool.resolve(FILE), new byte[0]);
            throw e;
        }
    }
}
