package org.sanjiku.standards.procedure;

import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/**
 * The result of one reading or intervention.
 *
 * @param command the rig's new command, if it changes; readings under it belong to {@code stage}
 * @param note for the run's log
 * @param finding for the report
 */
public record Outcome(
        Progress progress,
        Stage stage,
        @Nullable Command command,
        Text.@Nullable Phrase note,
        @Nullable Finding finding) {
    /** Whether its command is that of the step under way, made afresh, and the step's readings go on as before. */
    public boolean renews(Progress before) {
        return command != null
                && progress.mode() == Progress.Mode.RUNNING
                && progress.step().equals(before.step())
                && progress.memory().has(Memory.Slot.STEP_START_S);
    }
}
