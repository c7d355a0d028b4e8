package org.sanjiku.service.report;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Halt;
import org.sanjiku.standards.calc.Sentence;

/** Sentences for the halts and faults of agents, and for the limits that they name. */
public final class HaltWords {
    /** The one halt that the service makes itself. Agents have no kind for it, so its text is its identifier. */
    public static final Halt AHEAD_OF_DATABASE = Halt.other(
            "it was further on than this database knows, as after a restore, so check the specimen before going on");

    // Names of limits that the service sets or looks for.
    public static final String STRESS_BAND = "the edge of the band around the consolidation stress";
    public static final String BACK_ABOVE_CELL = "a back pressure above the cell pressure";
    public static final String MANUAL_CONTACT = "contact under manual control";
    public static final String INNER_AGAINST_CELL = "a difference between the inner and the cell pressure";
    public static final String COMMISSIONING_LIMIT = "the commissioning limit on ";
    private static final String RIG_LIMIT = "the rig's limit on ";

    /** Message codes by a limit's name. A name is an identifier: it is sent and stored, and never changes. */
    private static final Map<String, String> LIMITS = Map.ofEntries(
            entry("the end of compression", "limit.end_of_compression"),
            entry("the end of torsion", "limit.end_of_torsion"),
            entry("contact with the cap", "limit.contact"),
            entry("the end of the burette", "limit.burette"),
            entry("the end of the piston's allowed travel", "limit.piston_travel"),
            entry(STRESS_BAND, "limit.stress_band"),
            entry(BACK_ABOVE_CELL, "limit.back_above_cell"),
            entry("a lateral strain of 0.1 %", "limit.lateral_strain"),
            entry("a ratio of lateral to axial stress of 0.2", "limit.stress_ratio"),
            entry(MANUAL_CONTACT, "limit.manual_contact"),
            entry(INNER_AGAINST_CELL, "limit.inner_against_cell"));

    private HaltWords() {}

    /** A halt of an unknown kind is shown as its agent wrote it. */
    public static Sentence of(Halt halt) {
        List<String> args = halt.args();
        return switch (halt.kind()) {
            case RIG_LIMIT -> Sentence.of("halt.reached", Sentence.of("limit.rig", args.get(0)));
            case SETPOINT_LIMIT -> Sentence.of("halt.reached", limit(args.get(0)));
            case HOLDING -> Sentence.of("halt.holding", of(requireNonNull(halt.cause())));
            case OTHER ->
                halt.equals(AHEAD_OF_DATABASE) ? Sentence.of("halt.ahead_of_database") : Sentence.verbatim(halt.text());
            default -> Sentence.of("halt." + halt.kind().code(), args.toArray());
        };
    }

    /** The faults of one status. */
    public static Sentence of(List<Halt> faults) {
        return Sentence.list(faults.stream().map(HaltWords::of).toList());
    }

    /** An unknown name is shown as it is. */
    public static Sentence limit(String name) {
        if (name.startsWith(RIG_LIMIT)) {
            return Sentence.of("limit.rig", name.substring(RIG_LIMIT.length()));
        }
        if (name.startsWith(COMMISSIONING_LIMIT)) {
            return Sentence.of("limit.commissioning", name.substring(COMMISSIONING_LIMIT.length()));
        }
        String code = LIMITS.get(name);
        return code == null ? Sentence.verbatim(name) : Sentence.of(code);
    }
}
