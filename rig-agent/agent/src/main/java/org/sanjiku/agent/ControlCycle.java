package org.sanjiku.agent;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;

/** Reads the inputs, computes, writes the outputs, and says whether a reading is due. It keeps and sends nothing. */
public final class ControlCycle {
    private final RigConfig config;
    private final List<Channel> channels;
    private final Board board;
    private final Controller controller;
    private Orders orders;
    private long lastMs = -1;
    private long logDueMs;
    private boolean boardTookOutputs = true;
    private boolean blind;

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

    ControlCycle(RigConfig config, Board board, Orders orders) {
        this.config = config;
        this.board = board;
        this.orders = orders;
        channels = config.calibrations();
        controller = new Controller(config);
        controller.obey(orders.setpoint().command());
        if (orders.halt() != null) {
            controller.halt(orders.halt());
        }
    }

    /** The agent's control of a rig file's rig, with one device standing for all that it names. Nothing is connected to. */
    public static ControlCycle over(String rigFile, Device device) {
        RigConfig config = RigFile.parse(rigFile, "the rig file");
        return new ControlCycle(config, new Board(config, (name, address) -> device), Orders.NONE);
    }

    public Capabilities capabilities() {
        return config.capabilities();
    }

    public Duration period() {
        return Duration.ofMillis(Math.round(config.cycleS() * 1000));
    }

    Orders orders() {
        return orders;
    }

    /** @param recording whether readings can be kept; if not, nothing moves */
    public Turn turn(long timeMs, Message.Setpoint setpoint, boolean recording) {
        // After a stall, ramps go on from where they stood rather than leap.
        double dtS = lastMs < 0 ? 0 : Math.max(0, Math.min((timeMs - lastMs) / 1000.0, 2 * config.cycleS()));
        lastMs = timeMs;
        Orders before = orders;
        if (setpoint.revision() > orders.setpoint().revision()) {
            controller.obey(setpoint.command());
            orders = new Orders(setpoint, timeMs, null);
        }
        List<String> faults = new ArrayList<>();
        Board.Scan scan = board.scan();
        if (scan.fault() != null) {
            faults.add(scan.fault());
        }
        Map<String, Double> values = Channel.values(channels, scan.counts());
        try {
            board.write(controller.step(values, dtS, boardTookOutputs && recording), timeMs);
            if (!controller.hasTakenOver()) {
                controller.takeOver(board.regulatorOutputsKpa());
            }
            boardTookOutputs = true;
        } catch (IOException e) {
            boardTookOutputs = false;
            faults.add(String.valueOf(e.getMessage()));
        }
        orders = new Orders(orders.setpoint(), orders.sinceMs(), controller.haltReason());
        return new Turn(
                scan.counts(),
                values,
                isDue(timeMs, !orders.equals(before), scan.fault() != null),
                orders.halt(),
                faults);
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
        return true;
    }

    /** Stops the motors, leaves the pressures as they are, and lets go of the devices. */
    void stop() throws IOException {
        try (board) {
            board.write(controller.held(Map.of()), lastMs);
        }
    }
}
