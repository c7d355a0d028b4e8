package org.sanjiku.standards.procedure;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;

/** What a step makes of a reading. A note goes into the run's log. */
record Verdict(Kind kind, Memory memory, @Nullable String target, Text.@Nullable Phrase note) {
    enum Kind {
        STAY,
        /** On to the target step, or to the next in order. */
        GO,
        /** A person must decide. */
        ASK
    }

    static Verdict stay(Memory memory) {
        return new Verdict(Kind.STAY, memory, null, null);
    }

    static Verdict next(Memory memory) {
        return new Verdict(Kind.GO, memory, null, null);
    }

    static Verdict goTo(String step, Memory memory) {
        return new Verdict(Kind.GO, memory, step, null);
    }

    static Verdict ask(Memory memory, String key, Object... args) {
        return new Verdict(Kind.ASK, memory, null, null).noting(key, args);
    }

    Verdict noting(String key, Object... args) {
        return new Verdict(kind, memory, target, Text.phrase("event." + key, args));
    }
}
