package org.sanjiku.standards.procedure;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reversal;
import org.sanjiku.protocol.RigSetup;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Stage;

/** A burette that must be reversed at each end. The agent holds the rig before an end, and the volume is counted on from there. */
final class Burette {
    static final String END = "the end of the burette";
    static final Task REVERSE = new Task(Text.phrase("task.reverse_burette"), Task.BURETTE, 1);

    /** The room left at an end, as a share of the length. A valve that is worked by hand needs time for the operator to come. */
    private static final double MARGIN = 0.15;

    private static final double HAND_MARGIN = 0.25;
    /** No closer to where it stands than noise could carry it. */
    private static final double LEAST_ROOM = 0.01;
    /** This close to an end, it may have run over. */
    private static final double FULL = 0.005;

    private Burette() {}

    static Memory remember(Memory memory, RigSetup.@Nullable Burette burette) {
        return burette == null
                ? memory
                : memory.with(Slot.BURETTE_MIN_MM3, burette.min())
                        .with(Slot.BURETTE_MAX_MM3, burette.max())
                        .flagged(Slot.BURETTE_ON_WATER, burette.channel().equals(Names.WATER_DRAINED_MM3));
    }

    private static String channel(Memory memory) {
        return memory.has(Slot.BURETTE_ON_WATER) ? Names.WATER_DRAINED_MM3 : Names.VOLUME_CHANGE_MM3;
    }

    /** Null until it is first reversed. */
    static @Nullable Reversal reversal(Memory memory) {
        return memory.has(Slot.BURETTE_SIGN)
                ? new Reversal(
                        channel(memory), (int) memory.get(Slot.BURETTE_SIGN), memory.get(Slot.BURETTE_OFFSET_MM3))
                : null;
    }

    private static Reversal counting(Memory memory) {
        return requireNonNullElse(reversal(memory), Reversal.none(channel(memory)));
    }

    /** With where it stands, by a reading's own values. */
    static Memory seeing(Memory memory, Map<String, Double> values) {
        Double mm3 = memory.has(Slot.BURETTE_MIN_MM3) ? values.get(channel(memory)) : null;
        if (mm3 == null) {
            return memory;
        }
        double startMm3 = memory.get(Slot.BURETTE_START_MM3, mm3);
        Memory seen = memory.with(Slot.BURETTE_NOW_MM3, mm3).with(Slot.BURETTE_START_MM3, startMm3);
        return roomMm3(memory, mm3) - roomMm3(memory, startMm3) > LEAST_ROOM * lengthMm3(memory)
                ? seen.without(Set.of(Slot.BURETTE_UNTURNED))
                : seen;
    }

    /** To the nearer end. */
    private static double roomMm3(Memory memory, double mm3) {
        return Math.min(mm3 - memory.get(Slot.BURETTE_MIN_MM3), memory.get(Slot.BURETTE_MAX_MM3) - mm3);
    }

    /** The command with the reversals so far and, while the specimen is under test, a limit before each end. */
    static Command fit(Command command, Memory memory, Stage stage) {
        if (!memory.has(Slot.BURETTE_START_MM3)) {
            return command;
        }
        List<Limit> limits = new ArrayList<>(command.limits());
        boolean asking = memory.has(Slot.AWAITS_BURETTE);
        if (stage != Stage.UNLOADING && !asking) {
            double one = counting(memory).counted(stopBefore(memory, Slot.BURETTE_MIN_MM3, -1));
            double other = counting(memory).counted(stopBefore(memory, Slot.BURETTE_MAX_MM3, 1));
            limits.add(new Limit(END, Combination.of(channel(memory)), Math.min(one, other), Math.max(one, other)));
        }
        // Water flows until a person closes the valve, and the last reading before that is the one to count on from.
        Logging logging = asking && memory.has(Slot.HAND_DRAINAGE) ? Logging.every(2) : command.logging();
        return new Command(
                command.actuators(), command.valves(), command.heldValves(), limits, logging, reversal(memory));
    }

    /** A pass that begins within the margin of an end has half the way to that end. */
    private static double stopBefore(Memory memory, Slot end, int towards) {
        double startMm3 = memory.get(Slot.BURETTE_START_MM3);
        double wayMm3 = towards * (memory.get(end) - startMm3);
        return startMm3
                + towards * Math.max(Math.max(wayMm3 - marginMm3(memory), wayMm3 / 2), LEAST_ROOM * lengthMm3(memory));
    }

    private static double lengthMm3(Memory memory) {
        return memory.get(Slot.BURETTE_MAX_MM3) - memory.get(Slot.BURETTE_MIN_MM3);
    }

    private static double marginMm3(Memory memory) {
        return (memory.has(Slot.HAND_DRAINAGE) ? HAND_MARGIN : MARGIN) * lengthMm3(memory);
    }

    /** The operator has reversed it where it stands. */
    static Decision reversed(Memory memory) {
        double nowMm3 = memory.get(Slot.BURETTE_NOW_MM3);
        Reversal next = counting(memory).reversedAt(nowMm3);
        // It has not moved away from the end at which it was last said to be reversed.
        boolean sameEnd = memory.has(Slot.BURETTE_UNTURNED)
                && Math.abs(nowMm3 - memory.get(Slot.BURETTE_START_MM3)) < marginMm3(memory);
        Finding finding = roomMm3(memory, nowMm3) < FULL * lengthMm3(memory)
                ? Finding.deviation("4", "burette_full")
                : sameEnd ? Finding.deviation("4", "burette_same_end") : Finding.remark("burette_reversed");
        return Decision.stay(memory.without(Set.of(Slot.AWAITS_BURETTE))
                        .with(Slot.BURETTE_UNTURNED, 1)
                        .with(Slot.BURETTE_SIGN, next.sign())
                        .with(Slot.BURETTE_OFFSET_MM3, next.offset())
                        .with(Slot.BURETTE_START_MM3, nowMm3))
                .noting("burette_reversed", Rounding.decimals(0).format(nowMm3))
                .reporting(finding);
    }
}
