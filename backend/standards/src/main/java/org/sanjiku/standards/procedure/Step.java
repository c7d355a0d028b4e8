package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.reduction.Stage;

/** One step of a procedure. It only describes; {@link Procedure} carries it out. */
public abstract class Step {
    private final String name;
    private final Stage stage;

    /** @param clause the clause that is then not kept; null for a step that no standard asks for */
    public record Shortcut(Decision decision, @Nullable String clause) {}

    protected Step(String name, Stage stage) {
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

    /** What the rig is to do in this step. */
    protected abstract Command command(Plan plan, Memory memory);

    /** Decides on a complete reading that was taken under the command. */
    protected abstract Decision read(Plan plan, Memory memory, Gauges gauges);

    /** Whether the step's command has a limit of this name that the rig is meant to reach. Stopping there is no fault. */
    protected boolean endsNormallyAt(String limit) {
        return false;
    }

    /** What follows when the rig has stopped at such a limit. If empty, the reading is {@linkplain #read read} as usual. */
    protected Optional<Decision> reachedLimit(Plan plan, Memory memory, Gauges gauges) {
        return Optional.empty();
    }

    /** Whether a plan may log this step less often than its command asks. */
    protected boolean logsAsChosen() {
        return false;
    }

    protected boolean appliesTo(Plan plan, Memory memory) {
        return true;
    }

    /** Whether it takes load off the specimen, as an aborted test must too. */
    protected boolean unloads() {
        return stage == Stage.UNLOADING;
    }

    /** What the operator is to do. If there is anything, the step ends only when they confirm it. */
    protected List<Task> checklist(Plan plan) {
        return List.of();
    }

    protected Decision confirmed(Plan plan, Memory memory) {
        return Decision.next(memory).noting("confirm");
    }

    /** How the step ends if an operator cuts it short, if it can be. */
    protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return Optional.empty();
    }
}
