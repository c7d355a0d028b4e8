package org.sanjiku.standards.procedure;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;

/** What a step makes of a reading. A note goes into the run's log, and a finding into the report. */
record Verdict(
        Kind kind,
        Memory memory,
        @Nullable String target,
        Text.@Nullable Phrase note,
        @Nullable Finding finding) {
    enum Kind {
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

    static Verdict stay(Memory memory) {
        return new Verdict(Kind.STAY, memory, null, null, null);
    }

    static Verdict renew(Memory memory) {
        return new Verdict(Kind.RENEW, memory, null, null, null);
    }

    static Verdict next(Memory memory) {
        return new Verdict(Kind.GO, memory, null, null, null);
    }

    static Verdict goTo(String step, Memory memory) {
        return new Verdict(Kind.GO, memory, step, null, null);
    }

    static Verdict ask(Memory memory, String key, Object... args) {
        return new Verdict(Kind.ASK, memory, null, null, null).noting(key, args);
    }

    static Verdict hold(Memory memory, String key, Object... args) {
        return new Verdict(Kind.HOLD, memory, null, null, null).noting(key, args);
    }

    Verdict noting(String key, Object... args) {
        return new Verdict(kind, memory, target, Text.phrase("event." + key, args), finding);
    }

    Verdict reporting(@Nullable Finding found) {
        return new Verdict(kind, memory, target, note, found);
    }
}
