package org.sanjiku.service.commissioning;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Text;

/** A step in which nothing moves, and every channel is read. */
class Standstill extends Step {
    private final Capabilities rig;
    private final BiConsumer<Notes, Trace> conclusion;

    Standstill(Capabilities rig, BiConsumer<Notes, Trace> conclusion) {
        super("rig", Text.phrase("commissioning.step.rest"));
        this.rig = rig;
        this.conclusion = conclusion;
    }

    @Override
    Command command(Notes notes, Map<String, Double> values) {
        return new Command(Map.of(), Map.of(), Map.of(), new SafeLimits(rig, notes).list(), null);
    }

    @Override
    boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
        return true;
    }

    @Override
    double patienceS() {
        return 30;
    }

    @Override
    OptionalDouble settlingS() {
        return OptionalDouble.of(0);
    }

    @Override
    List<String> traced() {
        return rig.channels();
    }

    @Override
    void conclude(Notes notes, Trace trace, Map<String, Double> values) {
        conclusion.accept(notes, trace);
    }
}
