package org.sanjiku.standards.procedure;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;

/** What a step makes of a reading. A note goes into the run's log, and a finding into the report. */
public record Decision(
        Kind kind,
        Memory memory,
        @Nullable String target,
        Text.@Nullable Phrase note,
        @Nullable Finding finding) {
    public enum Kind {
        STAY,
        /** Stays, with its command made afresh from the memory. */
        RENEW,
        /** On to the target step, or to the next in order. */
        GO,
        /** A person must decide; the command stays in force. */
        ASK,
        /** A person must decide, and to go on meanwhile could harm the specimen. */
        HOLD
    }

    public static Decision stay(Memory memory) {
        return new Decision(Kind.STAY, memory, null, null, null);
    }

    public static Decision renew(Memory memory) {
        return new Decision(Kind.RENEW, memory, null, null, null);
    }

    public static Decision next(Memory memory) {
        return new Decision(Kind.GO, memory, null, null, null);
    }

    public static Decision goTo(String step, Memory memory) {
        return new Decision(Kind.GO, memory, step, null, null);
    }

    public static Decision ask(Memory memory, String key, Object... args) {
        return new Decision(Kind.ASK, memory, null, null, null).noting(key, args);
    }

    static Decision hold(Memory memory, String key, Object... args) {
        return new Decision(Kind.HOLD, memory, null, null, null).noting(key, args);
    }

    public Decision noting(String key, Object... args) {
        return new Decision(kind, memory, target, Text.phrase("event." + key, args), finding);
    }

    public Decision reporting(@Nullable Finding found) {
        return new Decision(kind, memory, target, note, found);
    }
}
