package org.sanjiku.agent;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.config.RigFile;
import org.sanjiku.agent.control.Controller;
import org.sanjiku.agent.control.Freshness;
import org.sanjiku.agent.control.GarbageFilter;
import org.sanjiku.agent.control.LogSchedule;
import org.sanjiku.agent.control.Outputs;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.agent.modbus.ModbusDriver;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Reading;
import org.sanjiku.protocol.Scales;

/** Reads the inputs, computes, writes the outputs, and says which scans are to be logged. It keeps and sends nothing. */
public final class ControlCycle {
    /** A setpoint waits no more cycles than this for a scan that can serve as its zero. */
    private static final int LONGEST_WAIT = 2;

    private final RigConfig fileConfig;
    private final Board board;
    private final Set<String> slowChannels;
    private volatile Calibrated rig;
    private ActiveSetpoint active;
    private long lastMs = -1;
    private final GarbageFilter filter;
    private final LogSchedule<Waiting> schedule;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private int waitedCycles;
    private boolean slowedDrainage;
    private final Map<String, Boolean> valves = new HashMap<>();
    private boolean valveOpened;
    private boolean boardTookOutputs = true;
    private boolean inGap;
    private boolean motorsStopped;
    private List<@Nullable Integer> shown = List.of();

    /**
     * One cycle's inputs, as they were before its outputs acted.
     *
     * @param counts as they came
     * @param values as control took them: the last good value stands in for one that has jumped
     * @param due whether they are to be logged, and are known to hold no garbage
     * @param haltReason why the rig has stopped by itself, if it has
     * @param logged the scans to be logged now, oldest first. One that jumps is held back until it is known whether it is garbage
     */
    public record Turn(
            List<@Nullable Integer> counts,
            Map<String, Double> values,
            boolean due,
            @Nullable Halt haltReason,
            List<Halt> faultCodes,
            List<Logged> logged) {
        public Turn(
                List<@Nullable Integer> counts,
                Map<String, Double> values,
                boolean due,
                @Nullable String halt,
                List<String> faults) {
            this(
                    counts,
                    values,
                    due,
                    halt == null ? null : Halt.ofText(halt),
                    faults.stream().map(Halt::ofText).toList(),
                    List.of());
        }

        /** The English text of {@link #haltReason}. */
        public @Nullable String halt() {
            return haltReason == null ? null : haltReason.text();
        }

        /** The English texts of {@link #faultCodes}. */
        public List<String> faults() {
            return faultCodes.stream().map(Halt::text).toList();
        }
    }

    /** A reading that is still to be given its number. */
    public record Logged(Scales scales, Reading reading) {}

    private record Waiting(GarbageFilter.Scan scan, Function<List<String>, Logged> withGarbage) {}

    /** All that a new calibration replaces. */
    private record Calibrated(Scales scales, Capabilities capabilities, Controller controller) {
        Calibrated(RigConfig config) {
            this(config.scales(), config.capabilities(), new Controller(config));
        }
    }

    ControlCycle(RigConfig config, Board board, ActiveSetpoint active) {
        this.fileConfig = config;
        this.board = board;
        slowChannels = config.slowChannels();
        this.active = active;
        filter = new GarbageFilter(config);
        schedule = new LogSchedule<>(period());
        rig = new Calibrated(config.calibrated(active.setpoint().calibrations()));
        rig.controller.obey(active.setpoint().command());
        if (active.halt() != null) {
            rig.controller.halt(active.halt());
        }
    }

    /** The agent's control of a rig file's rig, with one device standing for all that it names, which must be Modbus devices. Nothing is connected to. */
    public static ControlCycle over(String rigFile, Device device) {
        RigConfig config = RigFile.parse(rigFile, List.of(ModbusDriver.over(name -> device)));
        return new ControlCycle(config, new Board(config), ActiveSetpoint.NONE);
    }

    public Capabilities capabilities() {
        return rig.capabilities;
    }

    /** The counts behind the last turn's values. */
    List<@Nullable Integer> shownCounts() {
        return shown;
    }

    /** What each regulator is set to; none until a setpoint has come. */
    public Map<String, Double> outputsKpa() {
        return rig.controller.outputsKpa();
    }

    public Duration period() {
        return Duration.ofMillis(Math.round(fileConfig.cycleS() * 1000));
    }

    ActiveSetpoint active() {
        return active;
    }

    /** @param recording whether readings can be kept; if not, nothing moves */
    public Turn turn(long timeMs, Message.Setpoint setpoint, boolean recording) {
        // After a stall, ramps go on from where they stood rather than leap.
        double dtS = lastMs < 0 ? 0 : Math.max(0, Math.min((timeMs - lastMs) / 1000.0, 2 * fileConfig.cycleS()));
        lastMs = timeMs;
        ActiveSetpoint before = active;
        List<Halt> faults = new ArrayList<>();
        Board.Scan scan = board.scan();
        Optional.ofNullable(scan.fault()).ifPresent(faults::add);
        GarbageFilter.Scan checked = filter.take(scan.counts(), scan.repeated(), rig.scales.channels(), valveOpened);
        shown = checked.shown();
        obey(setpoint, checked);

        boolean restarted = false;
        boolean readBack = true;
        try {
            Set<String> lost = board.lostOutputs();
            restarted = !lost.isEmpty() && rig.controller.hasTakenOver();
            if (restarted) {
                rig.controller.restore(lost);
            }
        } catch (IOException e) {
            readBack = false;
            faults.add(DeviceFailure.faultOf(e));
        }
        boolean restoring = rig.controller.isRestoring();
        if (restoring) {
            faults.add(Halt.of(Halt.Kind.BOARD_RESTARTED));
        }

        Command command = active.setpoint().command();
        Map<String, Double> values = command.counted(rig.scales.values(checked.trusted()));
        Freshness freshness = new Freshness(rig.scales, slowChannels, scan.repeated(), checked.doubtedSlow());
        Outputs outputs = rig.controller.step(
                values,
                restoring || !freshness.doubted().isEmpty()
                        ? command.counted(rig.scales.values(scan.counts()))
                        : values,
                freshness,
                dtS,
                boardTookOutputs && readBack && recording);
        active = new ActiveSetpoint(active.setpoint(), active.sinceMs(), rig.controller.haltReason());
        // A board that could not be read back may have restarted. Its pressures wait until that is known.
        act(readBack ? outputs : new Outputs(outputs.motorRates(), Map.of(), outputs.valves()), faults);

        String notice = restarted ? Reading.BOARD_RESTARTED : restoring ? Reading.RESTORING : null;
        if (!slowedDrainage
                && rig.controller.isWaitingForMotor()
                && !outputs.valves().equals(command.valves())) {
            slowedDrainage = true;
            notice = Reading.DRAINAGE_SLOWED;
        }
        // A new setpoint, a halt and each end of a gap are logged at once, so a stage's zero is read before anything
        // moves.
        if (!active.equals(before) || inGap != (scan.fault() != null) || restarted || (notice != null && !inGap)) {
            schedule.logNext();
        }
        inGap = scan.fault() != null;
        Waiting now = waiting(checked, scan.counts(), notice);
        List<Logged> logged = settled();
        List<Waiting> due =
                schedule.take(now, command.logging(), active.sinceMs(), timeMs, values, freshness, !checked.inDoubt());
        waiting.addAll(due);
        logged.addAll(settled());
        if (restoring && !inGap) {
            // So is the first scan after the pressures are back.
            schedule.logNext();
        }
        return new Turn(
                scan.counts(),
                values.size() < rig.capabilities.channels().size() ? command.counted(rig.scales.values(shown)) : values,
                due.contains(now) && !checked.inDoubt(),
                active.halt(),
                faults,
                logged);
    }

    private Waiting waiting(GarbageFilter.Scan checked, List<@Nullable Integer> counts, @Nullable String notice) {
        Scales scales = rig.scales;
        ActiveSetpoint under = active;
        long timeMs = lastMs;
        return new Waiting(
                checked,
                garbage -> new Logged(
                        scales,
                        new Reading(1, timeMs, under.setpoint().revision(), counts, null, garbage, notice)
                                .haltedBy(under.halt())));
    }

    /** A stop never waits. */
    private void obey(Message.Setpoint setpoint, GarbageFilter.Scan scan) {
        if (setpoint.revision() <= active.setpoint().revision()) {
            return;
        }
        boolean moves = !setpoint.command().actuators().isEmpty() && rig.controller.hasTakenOver();
        if (moves && (rig.controller.isRestoring() || (scan.inDoubt() && waitedCycles++ < LONGEST_WAIT))) {
            return;
        }
        if (!setpoint.calibrations().equals(active.setpoint().calibrations())) {
            if (rig.controller.isRestoring()) {
                return;
            }
            rig = new Calibrated(fileConfig.calibrated(setpoint.calibrations()));
        }
        rig.controller.obey(setpoint.command());
        active = new ActiveSetpoint(setpoint, lastMs, null);
        waitedCycles = 0;
        slowedDrainage = false;
    }

    private void act(Outputs outputs, List<Halt> faults) {
        valveOpened = outputs.valves().entrySet().stream()
                .anyMatch(valve -> valve.getValue() && !valves.getOrDefault(valve.getKey(), true));
        valves.putAll(outputs.valves());
        try {
            write(outputs);
            if (active.setpoint().revision() > 0 && !rig.controller.hasTakenOver()) {
                rig.controller.takeOver(board.regulatorOutputsKpa());
            }
            boardTookOutputs = true;
        } catch (IOException e) {
            boardTookOutputs = false;
            faults.add(DeviceFailure.faultOf(e));
        }
    }

    /** Takes out the waiting scans that are no longer in doubt. One with garbage is followed by another at once. */
    private List<Logged> settled() {
        List<Logged> logged = new ArrayList<>();
        while (!waiting.isEmpty() && !waiting.element().scan.inDoubt()) {
            Waiting first = waiting.remove();
            logged.add(first.withGarbage.apply(first.scan.garbage()));
            if (!first.scan.garbage().isEmpty()) {
                schedule.logNext();
            }
        }
        return logged;
    }

    /** At the end: the scans that still wait, with all that is in doubt taken as garbage. */
    List<Logged> drain() {
        filter.take(Collections.nCopies(rig.scales.channels().size(), null), Set.of(), rig.scales.channels(), false);
        return settled();
    }

    /**
     * An agent that has never had a setpoint may be a second one at this board, or may follow one that died with a motor running. It
     * stops the motors once, and again at a limit, and writes nothing else.
     */
    private void write(Outputs outputs) throws IOException {
        if (active.setpoint().revision() > 0 || active.halt() != null) {
            board.write(outputs, lastMs);
        } else if (!motorsStopped) {
            board.stopMotors();
            motorsStopped = true;
        }
    }

    /** Stops the motors, leaves the pressures as they are, and lets go of the devices. */
    void stop() throws IOException {
        try (board) {
            write(rig.controller.held(Map.of()));
        }
    }
}
