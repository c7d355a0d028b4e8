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
        @Nullable Finding finding) {}
