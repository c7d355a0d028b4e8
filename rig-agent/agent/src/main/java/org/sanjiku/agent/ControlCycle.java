package org.sanjiku.agent;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Scales;

/** Reads the inputs, computes, writes the outputs, and says whether a reading is due. It keeps and sends nothing. */
public final class ControlCycle {
    private final RigConfig filed;
    private final Board board;
    private volatile Calibrated rig;
    private Orders orders;
    private long lastMs = -1;
    private long logDueMs;
    private boolean boardTookOutputs = true;
    private boolean blind;
    private boolean motorsStopped;

    /**
     * One cycle's inputs, as they were before its outputs acted.
     *
     * @param due whether they are to be logged
     * @param halt why the rig has stopped by itself, if it has
     */
    public record Turn(
            List<@Nullable Integer> counts,
            Map<String, Double> values,
            boolean due,
            @Nullable String halt,
            List<String> faults) {}

    /** All that a new calibration replaces. */
    private record Calibrated(Scales scales, Capabilities capabilities, Controller controller) {
        Calibrated(RigConfig config) {
            this(config.scales(), config.capabilities(), new Controller(config));
        }
    }

    ControlCycle(RigConfig config, Board board, Orders orders) {
        this.filed = config;
        this.board = board;
        this.orders = orders;
        rig = new Calibrated(config.calibrated(orders.setpoint().calibrations()));
        rig.controller.obey(orders.setpoint().command());
        if (orders.halt() != null) {
            rig.controller.halt(orders.halt());
        }
    }

    /** The agent's control of a rig file's rig, with one device standing for all that it names. Nothing is connected to. */
    public static ControlCycle over(String rigFile, Device device) {
        RigConfig config = RigFile.parse(rigFile);
        Map<String, Device> devices =
                config.devices().keySet().stream().collect(Collectors.toMap(name -> name, name -> device));
        return new ControlCycle(config, new Board(config, devices), Orders.NONE);
    }

    public Capabilities capabilities() {
        return rig.capabilities;
    }

    Scales scales() {
        return rig.scales;
    }

    public Duration period() {
        return Duration.ofMillis(Math.round(filed.cycleS() * 1000));
    }

    Orders orders() {
        return orders;
    }

    /** @param recording whether readings can be kept; if not, nothing moves */
    public Turn turn(long timeMs, Message.Setpoint setpoint, boolean recording) {
        // After a stall, ramps go on from where they stood rather than leap.
        double dtS = lastMs < 0 ? 0 : Math.max(0, Math.min((timeMs - lastMs) / 1000.0, 2 * filed.cycleS()));
        lastMs = timeMs;
        Orders before = orders;
        if (setpoint.revision() > orders.setpoint().revision()) {
            if (!setpoint.calibrations().equals(orders.setpoint().calibrations())) {
                rig = new Calibrated(filed.calibrated(setpoint.calibrations()));
            }
            rig.controller.obey(setpoint.command());
            orders = new Orders(setpoint, timeMs, null);
        }

        List<String> faults = new ArrayList<>();
        InputScanner.Scan scan = board.scan();
        if (scan.fault() != null) {
            faults.add(scan.fault());
        }
        Map<String, Double> values = rig.scales.values(scan.counts());
        Outputs outputs = rig.controller.step(values, dtS, boardTookOutputs && recording);
        orders = new Orders(orders.setpoint(), orders.sinceMs(), rig.controller.haltReason());
        try {
            write(outputs);
            if (orders.setpoint().revision() > 0 && !rig.controller.hasTakenOver()) {
                rig.controller.takeOver(board.regulatorOutputsKpa());
            }
            boardTookOutputs = true;
        } catch (IOException e) {
            boardTookOutputs = false;
            faults.add(String.valueOf(e.getMessage()));
        }
        return new Turn(
                scan.counts(),
                values,
                isDue(timeMs, !orders.equals(before), scan.fault() != null),
                orders.halt(),
                faults);
    }

    /**
     * An agent that has never had a setpoint may be a second one at this board, or the heir of one that died with a motor running. It
     * stops the motors once, and again at a limit, and writes nothing else.
     */
    private void write(Outputs outputs) throws IOException {
        if (orders.setpoint().revision() > 0 || orders.halt() != null) {
            board.write(outputs, lastMs);
        } else if (!motorsStopped) {
            board.stopMotors();
            motorsStopped = true;
        }
    }

    /** A new setpoint, a halt and each end of a gap are logged at once, so a stage's zero is read before anything moves. */
    private boolean isDue(long timeMs, boolean ordersChanged, boolean gap) {
        if (ordersChanged || blind != gap) {
            logDueMs = 0;
        }
        blind = gap;
        Logging logging = orders.setpoint().command().logging();
        if (logging == null || timeMs < logDueMs) {
            return false;
        }
        logDueMs = timeMs + Math.round(1000 * logging.intervalS((timeMs - orders.sinceMs()) / 1000.0));
        // Or a cycle that comes a moment early would put a short interval off by a whole period.
        logDueMs -= logging.maxIntervalS() < 1 ? period().toMillis() / 4 : 0;
        return true;
    }

    /** Stops the motors, leaves the pressures as they are, and lets go of the devices. */
    void stop() throws IOException {
        try (board) {
            write(rig.controller.held(Map.of()));
        }
    }
}
