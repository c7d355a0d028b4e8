package org.sanjiku.standards.procedure;

import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Text;

/**
 * A procedure's whole state, as it is stored after every reading.
 *
 * @param aborting whether it is unloading a specimen whose test was given up
 * @param reason why it stands still, if it does
 */
public record Progress(String step, Mode mode, boolean aborting, Text.@Nullable Phrase reason, Memory memory) {
    public enum Mode {
        RUNNING,
        /** Held by an operator or by the rig. */
        PAUSED,
        /** Keeping the step's command while a person decides. */
        WAITING,
        FINISHED,
        ABORTED;

        public boolean isOver() {
            return this == FINISHED || this == ABORTED;
        }
    }

    Progress in(Mode newMode, Text.@Nullable Phrase newReason) {
        return new Progress(step, newMode, aborting, newReason, memory);
    }

    Progress with(Memory newMemory) {
        return new Progress(step, mode, aborting, reason, newMemory);
    }
}
