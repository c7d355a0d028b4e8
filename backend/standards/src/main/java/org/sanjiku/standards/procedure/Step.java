package org.sanjiku.standards.procedure;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.reduction.Stage;

/** One step of a procedure. It only describes; {@link Procedure} carries it out. */
public abstract class Step {
    private final String name;
    private final Stage stage;

    /** @param clause the clause that is then not kept; null if only a custom is not */
    record Shortcut(Verdict verdict, @Nullable String clause) {}

    Step(String name, Stage stage) {
        this.name = name;
        this.stage = stage;
    }

    /** Stored with the run, so never renamed. Its title is the message {@code step.NAME}. */
    public String name() {
        return name;
    }

    public Stage stage() {
        return stage;
    }

    abstract Command command(Plan plan, Memory memory);

    abstract Verdict read(Plan plan, Memory memory, Gauges gauges);

    /** How the step ends if an operator cuts it short, if it can be. */
    Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return Optional.empty();
    }
}
