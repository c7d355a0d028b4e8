package org.sanjiku.standards.procedure;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Reading;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/** What a run's log and its report say of something that the agent did on its own account. */
public record Notice(Text.Phrase note, @Nullable Finding finding) {
    /** Empty for a reading that begins nothing, or whose code is of a later agent. */
    public static Optional<Notice> of(Reading reading, Stage stage) {
        if (Reading.BOARD_RESTARTED.equals(reading.notice())) {
            return Optional.of(new Notice(
                    Text.phrase("event.board_restarted"),
                    stage == Stage.UNLOADING ? null : Finding.deviation("4", "board_restarted")));
        }
        return Reading.DRAINAGE_SLOWED.equals(reading.notice())
                ? Optional.of(new Notice(
                        Text.phrase("event.drainage_slowed"),
                        stage == Stage.CONSOLIDATION ? Finding.remark("drainage_slowed") : null))
                : Optional.empty();
    }
}
