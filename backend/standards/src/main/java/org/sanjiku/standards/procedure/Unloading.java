package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.reduction.Stage;

/** With the valve closed, takes off the axial load and then both pressures, so that the cell can be opened. */
public final class Unloading {
    private static final Logging LOGGING = Logging.every(30);
    private static final double UNLOADED_KPA = 2;
    private static final double PATIENCE_S = 3600;

    private Unloading() {}

    public static List<Step> steps() {
        return List.of(new Retract(), new Release());
    }

    private record Retract() implements Step {
        @Override
        public String name() {
            return "retract";
        }

        @Override
        public Stage stage() {
            return Stage.UNLOADING;
        }

        @Override
        public Command command(Plan plan, Memory memory) {
            return new Command(
                    Map.of(Names.AXIAL_MOTOR, Commands.follow(memory)),
                    Map.of(Names.DRAINAGE_VALVE, false),
                    Commands.guards(plan, memory),
                    LOGGING);
        }

        @Override
        public Verdict read(Plan plan, Memory memory, Sample sample) {
            double loadN = sample.loadN() - memory.get(Memory.Slot.MOUNTED_LOAD_N) - Commands.CONTACT_LOAD_N;
            if (1000 * loadN / plan.areaMm2() <= UNLOADED_KPA) {
                return Verdict.next(memory);
            }
            return sample.timeS() - memory.get(Memory.Slot.COMMAND_START_S) > PATIENCE_S
                    ? Verdict.ask(memory, "not_unloaded", Rounding.decimals(1).format(loadN))
                    : Verdict.stay(memory);
        }
    }

    private record Release() implements Step {
        @Override
        public String name() {
            return "release";
        }

        @Override
        public Stage stage() {
            return Stage.UNLOADING;
        }

        @Override
        public Command command(Plan plan, Memory memory) {
            return Commands.isotropic(plan, memory, 0, 0, false, LOGGING);
        }

        @Override
        public Verdict read(Plan plan, Memory memory, Sample sample) {
            return Arrival.at(0, 0, memory, sample, (arrived, heldS) -> Verdict.next(arrived)
                    .noting("released"));
        }
    }
}
