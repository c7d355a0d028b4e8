package org.sanjiku.protocol;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One logged scan of a rig.
 *
 * @param seq the agent's unbroken numbering
 * @param timeMs the agent's clock, which never runs backwards
 * @param revision the setpoint in force, which tells the service the run and the stage
 * @param counts raw counts in the stream's channel order; null where the read failed
 * @param halt why the agent has stopped and holds, if it has, in English. Programs use {@link #haltReason}
 * @param garbage the channels whose counts the scans before and after do not bear out
 * @param notice what the agent is doing on its own account, as one of the codes below
 * @param haltKind the code of the halt's {@link Halt.Kind}; older agents send none
 */
public record Reading(
        long seq,
        long timeMs,
        long revision,
        List<@Nullable Integer> counts,
        @Nullable String halt,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> garbage,
        @Nullable String notice,
        @Nullable String haltKind,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> haltArgs) {
    /** A board has just been found to have lost its outputs. */
    public static final String BOARD_RESTARTED = "board_restarted";
    /** The pressures are on their way back after that. */
    public static final String RESTORING = "restoring";
    /** For the first time under this setpoint, a valve is closed for a motor to catch up. */
    public static final String DRAINAGE_SLOWED = "drainage_slowed";

    public Reading(long seq, long timeMs, long revision, List<@Nullable Integer> counts, @Nullable String halt) {
        this(seq, timeMs, revision, counts, halt, List.of(), null);
    }

    public Reading(
            long seq,
            long timeMs,
            long revision,
            List<@Nullable Integer> counts,
            @Nullable String halt,
            List<String> garbage,
            @Nullable String notice) {
        this(seq, timeMs, revision, counts, halt, garbage, notice, null, List.of());
    }

    public Reading {
        Checks.require(seq > 0 && timeMs >= 0, "seq starts at 1 and time_ms at 0");
        Checks.require(Math.max(seq, timeMs) <= Checks.LARGEST_WHOLE, "seq and time_ms must be at most 1e14");
        Checks.text(halt);
        Checks.text(notice);
        Checks.text(haltKind);
        haltArgs = Halt.checkedArgs(haltArgs);
        counts = Counts.of(counts);
        garbage = Checks.few(requireNonNullElse(garbage, List.of()));
        garbage.forEach(Checks::name);
    }

    /** Why the agent has stopped and holds, with its kind whether or not the agent sent one; null if it has not stopped. */
    public @Nullable Halt haltReason() {
        return halt == null ? null : Halt.ofFields(halt, haltKind, haltArgs);
    }

    /** The same reading with this halt, as text and as a code. */
    public Reading haltedBy(@Nullable Halt reason) {
        return reason == null
                ? new Reading(seq, timeMs, revision, counts, null, garbage, notice)
                : new Reading(
                        seq,
                        timeMs,
                        revision,
                        counts,
                        reason.text(),
                        garbage,
                        notice,
                        reason.kind().code(),
                        reason.args());
    }

    /** Whether it has nothing to say beyond its counts. */
    boolean plain() {
        return halt == null && notice == null && garbage.isEmpty();
    }

    /** Whether it shows the specimen as its setpoint keeps it, so that a decision may rest on it. */
    public boolean sound() {
        return garbage.isEmpty() && !BOARD_RESTARTED.equals(notice) && !RESTORING.equals(notice);
    }

    public Reading numbered(long number) {
        return new Reading(number, timeMs, revision, counts, halt, garbage, notice, haltKind, haltArgs);
    }
}
