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

    /** What a limit that the agent has stopped at means, if it is one that this step runs to. */
    Optional<Verdict> reached(Plan plan, Memory memory, Gauges gauges, String halt) {
        return Optional.empty();
    }

    boolean appliesTo(Plan plan, Memory memory) {
        return true;
    }

    /** Whether it takes load off the specimen, as an aborted test must too. */
    boolean unloads() {
        return stage == Stage.UNLOADING;
    }

    /** What the operator is to do. If there is anything, the step ends only when they confirm it. */
    List<Task> checklist(Plan plan) {
        return List.of();
    }

    Verdict confirmed(Plan plan, Memory memory) {
        return Verdict.next(memory).noting("confirm");
    }

    /** How the step ends if an operator cuts it short, if it can be. */
    Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return Optional.empty();
    }
}
