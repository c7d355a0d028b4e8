package org.sanjiku.standards.procedure;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.reduction.Stage;

/** One step of a procedure. It only describes; {@link Procedure} carries it out. */
public interface Step {
    /** Stored with the run, so never renamed. Its title is the message {@code step.NAME}. */
    String name();

    Stage stage();

    Command command(Plan plan, Memory memory);

    Verdict read(Plan plan, Memory memory, Sample sample);

    /** How the step ends if an operator cuts it short, if it can be. */
    default Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return Optional.empty();
    }

    /** @param clause the clause that is then not kept; null if only a custom is not */
    record Shortcut(Verdict verdict, @Nullable String clause) {}
}
