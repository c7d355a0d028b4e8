package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why an agent has stopped, or what is wrong at its rig. Programs decide by the kind and the arguments, never by the text.
 *
 * @param args at least those that the kind's English text uses; with fewer, the kind becomes {@link Kind#OTHER}
 * @param text in English, as the agent wrote it
 * @param cause for {@link Kind#HOLDING}, why the rig stopped; otherwise null
 */
public record Halt(
        Kind kind,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> args,
        String text,
        @Nullable Halt cause) {
    private static final int MAX_ARGS = 8;

    /** Each kind with its English text, which never changes. {@code {0}} stands for the first argument. */
    public enum Kind {
        /** Arguments: the channel, then, unless the agent is older, its value and the bound that it passed. */
        RIG_LIMIT("reached the rig's limit on {0}"),
        /** Arguments: the limit's name, then, unless the agent is older, the value and the bound that it passed. */
        SETPOINT_LIMIT("reached {0}"),
        SENSOR_STUCK("the sensor of {0} is stuck"),
        REGULATOR_FAILED("{0} does not follow its regulator; check the air supply and the gauge"),
        MOTOR_FAILED("the motor {0} cannot keep its load; check the motor and the load cell"),
        SETPOINT_DAMAGED("its stored setpoint is damaged, and it waits for the service"),
        PRESSURE_OUT_OF_RANGE("{0} cannot reach {1} kPa; its range is 0 to {2}"),
        CANNOT_TRACK("{0} cannot track a stress that does not hold {1}"),
        NO_ACTUATOR("the rig has no actuator {0} that can {1}"),
        NO_CHANNEL("the rig has no channel {0}"),
        NO_VALVE("the rig has no valve {0}"),

        /** A status's way to say that the rig has halted. See {@link Halt#cause}. */
        HOLDING("stopped and holding: "),
        BOARD_RESTARTED("a board has restarted; its outputs are being restored"),
        SPOOL_FAILED("cannot write to the spool, so readings wait in memory: {0}"),
        NO_VALUE("device {0} has no valid value for {1}"),
        NO_ANSWER_YET("device {0} has not answered yet"),
        NO_ANSWER("device {0} failed: no valid answer within {1} ms"),
        CANNOT_OPEN("device {0} failed: cannot open {1} ({2})"),
        CONNECTION_LOST("device {0} failed: the connection was lost"),
        BAD_REPLY("device {0} failed: its reply does not fit its profile: {1}"),
        DEVICE_FAILED("device {0} failed: {1}"),

        /** Only its text is known. */
        OTHER("");

        final String template;
        final int requiredArgs;

        Kind(String template) {
            this.template = template;
            requiredArgs = (int) template.chars().filter(c -> c == '{').count();
        }

        /** Its name on the wire, such as {@code setpoint_limit}. */
        @JsonValue
        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** {@link #OTHER} for a code that this version does not know. */
        @JsonCreator
        public static Kind ofCode(String code) {
            return Arrays.stream(values())
                    .filter(kind -> kind.code().equals(code))
                    .findFirst()
                    .orElse(OTHER);
        }
    }

    public Halt {
        Checks.text(requireNonNull(text, "text"));
        args = checkedArgs(args);
        kind = requireNonNullElse(kind, Kind.OTHER);
        Checks.require(cause == null || cause.cause == null, "a cause has no cause of its own");
        if (args.size() < kind.requiredArgs || (kind == Kind.HOLDING && cause == null)) {
            kind = Kind.OTHER;
        }
        args = kind == Kind.OTHER ? List.of() : args;
        cause = kind == Kind.HOLDING ? cause : null;
    }

    public Halt(Kind kind, List<String> args, String text) {
        this(kind, args, text, null);
    }

    /** With the kind's English text. An argument or a text that is too long for the wire is cut short. */
    public static Halt of(Kind kind, String... args) {
        Checks.require(
                kind != Kind.HOLDING && kind != Kind.OTHER && args.length >= kind.requiredArgs,
                kind.code() + " cannot be made from these arguments");
        List<String> fitted = Arrays.stream(args).map(Checks::fitted).toList();
        return new Halt(kind, fitted, Checks.fitted(HaltTexts.write(kind, fitted)));
    }

    /** The fault by which a status says that the rig has halted. */
    public static Halt holding(Halt cause) {
        return new Halt(Kind.HOLDING, List.of(), Checks.fitted(Kind.HOLDING.template + cause.text), cause);
    }

    public static Halt other(String text) {
        return new Halt(Kind.OTHER, List.of(), Checks.fitted(text));
    }

    /** Recognises one halt or one fault of an agent that sends no codes. A text that is not known gives {@link Kind#OTHER}. */
    public static Halt ofText(String text) {
        return HaltTexts.read(Checks.fitted(text));
    }

    /** As {@link #ofText}, for a status's {@code fault}, which may join several. */
    public static List<Halt> allOfText(String text) {
        return HaltTexts.split(text).stream().map(Halt::ofText).toList();
    }

    /** From the fields in which a halt is sent or stored: by its code if it has one, and otherwise by its text. */
    public static Halt ofFields(String text, @Nullable String code, List<String> args) {
        return code == null ? ofText(text) : new Halt(Kind.ofCode(code), args, text);
    }

    /** Whether the rig stopped at the setpoint's limit of this name. */
    public boolean reached(String limitName) {
        return kind == Kind.SETPOINT_LIMIT && args.get(0).equals(limitName);
    }

    static List<String> checkedArgs(@Nullable List<String> args) {
        List<String> checked = List.copyOf(requireNonNullElse(args, List.of()));
        Checks.require(checked.size() <= MAX_ARGS, "a halt or a fault has at most 8 arguments");
        checked.forEach(Checks::text);
        return checked;
    }
}
