package org.sanjiku.service.commissioning;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Text;

/** One command of a check, and what is learnt under it. A step keeps no state of its own. */
abstract class Step {
    /** What the page says while it runs. */
    final Text.Phrase title;

    final String part;

    Step(String part, Text.Phrase title) {
        this.part = part;
        this.title = title;
    }

    boolean applies(Notes notes) {
        return true;
    }

    /** @param values the rig's channels now */
    abstract Command command(Notes notes, Map<String, Double> values);

    /** @param obeyedS the time since the rig took the command */
    abstract boolean arrived(Notes notes, Map<String, Double> values, double obeyedS);

    /** How long it may take to arrive. */
    abstract double patienceS();

    Text.Phrase overdue() {
        return Text.phrase("commissioning.overdue", Notes.fixed(patienceS(), 0));
    }

    /** A step that measures at rest waits for this long after it arrives. Any other measures on its way, and ends on arrival. */
    OptionalDouble settlingS() {
        return OptionalDouble.empty();
    }

    /** The channels that its trace keeps. */
    List<String> traced() {
        return List.of();
    }

    /** @param values the last sample's */
    void conclude(Notes notes, Trace trace, Map<String, Double> values) {}
}
