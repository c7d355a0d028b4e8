package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.reduction.Stage;

/** With the valve closed, takes off the axial load and then both pressures, so that the cell can be opened. */
public final class Unloading {
    /** Lowers the pressures of a rig that has no test on it. */
    public static final Command RELEASE =
            new Command(Commands.actuators(0, 0, new Action.Hold()), Commands.CLOSED, Map.of(), List.of(), null);

    private static final Logging LOGGING = Logging.every(30);
    private static final double UNLOADED_KPA = 2;
    private static final double PATIENCE_S = 3600;

    private Unloading() {}

    public static List<Step> steps() {
        return List.of(new Retract(), new Release());
    }

    private static final class Retract extends Step {
        Retract() {
            super("retract", Stage.UNLOADING);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return new Command(
                    Map.of(Names.AXIAL_MOTOR, Commands.follow(memory)),
                    Commands.CLOSED,
                    Map.of(),
                    Commands.guards(plan, memory),
                    LOGGING);
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            double loadN = gauges.loadN() - memory.get(Memory.Slot.MOUNTED_LOAD_N) - Commands.CONTACT_LOAD_N;
            if (1000 * loadN / plan.areaMm2() <= UNLOADED_KPA) {
                return Verdict.next(memory);
            }
            return gauges.timeS() - memory.get(Memory.Slot.COMMAND_START_S) > PATIENCE_S
                    ? Verdict.ask(memory, "not_unloaded", Rounding.decimals(1).format(loadN))
                    : Verdict.stay(memory);
        }
    }

    private static final class Release extends Step {
        Release() {
            super("release", Stage.UNLOADING);
        }

        @Override
        Command command(Plan plan, Memory memory) {
            return Commands.isotropic(plan, memory, 0, 0, false, LOGGING);
        }

        @Override
        Verdict read(Plan plan, Memory memory, Gauges gauges) {
            return Arrival.at(0, 0, memory, gauges, (arrived, heldS) -> Verdict.next(arrived)
                    .noting("released"));
        }
    }
}
