package org.sanjiku.service.faults;

import java.util.HashMap;
import java.util.Map;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.simulator.Sensor;

/** What must hold at every moment, judged from the apparatus and not from what the agent says. */
final class Watch {
    private static final double DROP_KPA = 2;

    /** Two cycles of travel, and a gauge's noise. */
    private static final double PAST_LIMIT_MM = 0.02;

    private static final double PAST_LIMIT_KPA = 0.5;
    private static final Map<String, Sensor> PRESSURES =
            Map.of(Names.CELL_REGULATOR, Sensor.CELL_PRESSURE_KPA, Names.BACK_REGULATOR, Sensor.BACK_PRESSURE_KPA);

    private final FlakyBoard board;
    private final Map<String, Double> targets = new HashMap<>();
    private final Map<String, Double> reached = new HashMap<>();
    Command command = Command.IDLE;

    Watch(FlakyBoard board) {
        this.board = board;
    }

    /** A pressure that has been reached stays, unless a command lowers it. */
    void pressures() {
        PRESSURES.forEach((regulator, sensor) -> {
            if (command.action(regulator) instanceof Action.Ramp ramp) {
                targets.put(regulator, ramp.target());
            }
            double kpa = board.apparatus.truth(sensor);
            double floor =
                    Math.min(targets.getOrDefault(regulator, 0.0), Math.max(kpa, reached.getOrDefault(regulator, 0.0)));
            reached.put(regulator, floor);
            if (kpa < floor - DROP_KPA) {
                throw new AssertionError(regulator + " has dropped from " + floor + " to " + kpa);
            }
        });
    }

    void limits() {
        Map<String, Double> values = board.values();
        for (Limit limit : command.limits()) {
            double excess = limit.excess(limit.of().evaluate(values).orElseThrow());
            if (excess
                    > (limit.of().weights().containsKey(Names.AXIAL_DISPLACEMENT_MM)
                            ? PAST_LIMIT_MM
                            : PAST_LIMIT_KPA)) {
                throw new AssertionError(limit + " is passed by " + excess);
            }
        }
    }
}
