package org.sanjiku.service.compatibility;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.sanjiku.agent.ControlCycle;
import org.sanjiku.agent.Device;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rehearsal.Hands;
import org.sanjiku.service.rehearsal.Pace;
import org.sanjiku.service.rehearsal.Rehearsal;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Registers;
import org.sanjiku.simulator.Soil;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Notice;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Task;
import org.sanjiku.standards.reduction.Stage;

/** A plan on the simulator, like a {@link Rehearsal}, but it shows every command and can go on from a stored state. */
final class SimulatedRun {
    private static final long LONGEST_MS = Duration.ofDays(30).toMillis();
    private static final long FILTER_DRYING_MS = Duration.ofMinutes(10).toMillis();

    final Plan plan;
    final Procedure procedure;
    final Apparatus apparatus;

    private final Hands operator;
    private final ControlCycle control;
    private final Map<Long, Stage> stageByRevision = new HashMap<>();

    private final Map<String, Outcome> lastCommandByStep = new HashMap<>();

    private Listener listener;
    private Progress progress;
    private Message.Setpoint setpoint = new Message.Setpoint(0, Command.IDLE);
    private long timeMs;
    private long commandedMs;

    /** What a stored run's clock is ahead of the simulator's; null until one is taken over. */
    private Long storedAheadMs;

    interface Listener {
        void decided(Outcome outcome);

        default void noticed(Notice notice) {}
    }

    /** @param byHand the regulators, motors and valves that the agent cannot reach */
    SimulatedRun(Plan plan, Flaws flaws, Set<String> byHand) throws IOException {
        this.plan = plan;
        procedure = Methods.procedure(plan.method());
        apparatus = new Apparatus(Soil.SILT, flaws);
        operator = new Hands(apparatus);
        // These addresses are never connected to.
        String rigFile = new Fittings(Rehearsal.kindFor(plan), byHand)
                .rigFile(URI.create("ws://127.0.0.1" + Wire.PATH), "none", 502, flaws);
        control = ControlCycle.over(rigFile, device(apparatus.registers()));
    }

    private static Device device(Registers registers) {
        return new Device() {
            @Override
            public int[] read(int function, int address, int count) {
                return registers.read(function, address, count);
            }

            @Override
            public void writeRegister(int address, int value) {
                registers.write(address, value);
            }

            @Override
            public void writeCoil(int address, boolean on) {
                registers.writeCoil(address, on);
            }
        };
    }

    Capabilities rig() {
        return control.capabilities();
    }

    Progress progress() {
        return progress;
    }

    long timeMs() {
        return timeMs;
    }

    void start(Listener newListener) {
        listener = newListener;
        operator.mount(plan, 1);
        apply(procedure.start(plan, rig()));
    }

    /** Goes on until the condition holds, the test is over, or a person must decide. It confirms each checklist. */
    void runUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()
                && (progress.mode() == Progress.Mode.RUNNING
                        || procedure.allowed(plan, progress).contains(Intervention.CONFIRM))) {
            if (progress.mode() == Progress.Mode.WAITING
                    && (Hands.isDone(progress) || timeMs - commandedMs > FILTER_DRYING_MS)) {
                confirm();
            } else {
                cycle();
            }
            if (timeMs > LONGEST_MS) {
                throw new AssertionError("the run is still in " + progress.step() + " after 30 simulated days");
            }
        }
    }

    /** A burette is reversed before the confirmation, and the rest is done after it. */
    private void confirm() {
        Map<Boolean, List<Task>> tasks = procedure.checklist(plan, progress).stream()
                .collect(Collectors.partitioningBy(task -> Task.BURETTE.equals(task.part())));
        operator.work(tasks.get(true));
        intervene(Intervention.CONFIRM);
        cycle();
        operator.work(tasks.get(false));
    }

    /** Lets time pass while the rig holds. */
    void hold(Duration duration) {
        operator.work(procedure.checklist(plan, progress));
        for (long endMs = timeMs + duration.toMillis(); timeMs < endMs; ) {
            cycle();
        }
    }

    void intervene(Intervention intervention) {
        apply(procedure.intervene(plan, progress, intervention, intervention.needsReason() ? "a reason" : ""));
    }

    /** Goes on from a stored state. The rig keeps the last command that it was given in that step. */
    void takeOver(Progress stored, long storedTimeMs) {
        storedAheadMs = storedTimeMs - timeMs;
        Outcome given = lastCommandByStep.get(stored.step());
        apply(new Outcome(
                stored, procedure.step(stored.step()).stage(), given == null ? null : given.command(), null, null));
    }

    private void apply(Outcome outcome) {
        progress = outcome.progress();
        if (outcome.command() != null) {
            setpoint = new Message.Setpoint(setpoint.revision() + 1, outcome.command());
            stageByRevision.put(setpoint.revision(), outcome.stage());
            lastCommandByStep.put(progress.step(), outcome);
            commandedMs = timeMs;
            operator.see(progress.step());
        }
        listener.decided(outcome);
    }

    private void cycle() {
        Duration period = Pace.under(setpoint, control.period(), timeMs - commandedMs);
        for (ControlCycle.Logged logged : control.turn(timeMs, setpoint, true).logged()) {
            Reading reading = logged.reading();
            Notice.of(reading, stageByRevision.get(reading.revision())).ifPresent(listener::noticed);
            if (reading.revision() == setpoint.revision()) {
                apply(
                        storedAheadMs == null
                                ? procedure.read(plan, progress, reading, logged.scales())
                                : procedure.read(
                                        plan,
                                        progress,
                                        (reading.timeMs() + storedAheadMs) / 1000.0,
                                        logged.scales().values(reading.counts()),
                                        reading.halt()));
            }
        }
        operator.attend();
        apparatus.advance(period.toMillis() / 1000.0);
        timeMs += period.toMillis();
    }
}
