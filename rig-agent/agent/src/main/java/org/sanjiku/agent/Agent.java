package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One rig's agent. The caller owns the clock and calls {@link #cycle}: in real time for a rig, faster for a simulation. */
public final class Agent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
    private static final int LONGEST_FAULT = 400;

    private final RigConfig config;
    private final List<Channel> channels;
    private final Path ordersFile;
    private final Spool spool;
    private final Logbook logbook;
    private final Board board;
    private final Controller controller;
    private final Uplink uplink;
    private final AtomicReference<Message.Setpoint> newest;
    private Orders orders;
    private long lastCycleMs = -1;
    private long logDueMs;
    private boolean boardTookOutputs = true;
    private boolean blind;
    private boolean ordersSaved = true;
    private boolean closed;
    private @Nullable String fault;

    private Agent(RigConfig config, Path folder) throws IOException {
        this.config = config;
        channels = config.calibrations();
        ordersFile = folder.resolve("setpoint.json");
        orders = Orders.load(ordersFile);
        spool = new Spool(folder, channels);
        newest = new AtomicReference<>(orders.setpoint());
        logbook = new Logbook(spool);
        board = new Board(config);
        controller = new Controller(config);
        controller.obey(orders.setpoint().command());
        if (orders.halt() != null) {
            controller.halt(orders.halt());
        }
        uplink = new Uplink(config, spool, this::offer);
    }

    /** @throws IllegalArgumentException if the rig file is wrong, naming the place and the cause */
    public static Agent start(Path rigFile) throws IOException {
        RigConfig config = RigFile.read(rigFile);
        Agent agent = new Agent(config, rigFile.toAbsolutePath().resolveSibling(config.spool()));
        agent.uplink.start();
        return agent;
    }

    void offer(Message.Setpoint setpoint) {
        newest.accumulateAndGet(setpoint, (held, offered) -> offered.revision() > held.revision() ? offered : held);
    }

    public Duration cycleTime() {
        return Duration.ofMillis(Math.round(config.cycleS() * 1000));
    }

    /** The time of the last logged reading; the caller's clock must not start before it. */
    public long lastLoggedMs() {
        return spool.lastTimeMs();
    }

    /** The latest setpoint received, which the next cycle obeys. */
    public Message.Setpoint newestSetpoint() {
        return requireNonNull(newest.get());
    }

    /** Waits until the service has stored every reading, and so has sent any setpoint that they led to. */
    public boolean awaitDelivery(Duration patience) throws InterruptedException {
        return spool.awaitEmpty(patience);
    }

    /** Reads the inputs, computes, writes the outputs, and logs if a reading is due. Returns whether it logged. */
    public boolean cycle(long timeMs) {
        return cycle(timeMs, newestSetpoint());
    }

    /** As {@link #cycle(long)}, for a caller that has looked at {@link #newestSetpoint()} and must not be overtaken by a newer one. */
    public synchronized boolean cycle(long timeMs, Message.Setpoint setpoint) {
        if (closed) {
            return false;
        }
        // After a stall, ramps go on from where they stood rather than leap.
        double dtS = lastCycleMs < 0 ? 0 : Math.max(0, Math.min((timeMs - lastCycleMs) / 1000.0, 2 * config.cycleS()));
        lastCycleMs = timeMs;
        List<String> faults = new ArrayList<>();
        Orders before = orders;
        if (setpoint.revision() > orders.setpoint().revision()) {
            controller.obey(setpoint.command());
            orders = new Orders(setpoint, timeMs, null);
        }
        Board.Scan scan = board.scan();
        if (scan.fault() != null) {
            faults.add(scan.fault());
        }
        Map<String, Double> values = Channel.values(channels, scan.counts());
        drive(values, dtS, timeMs, faults);
        orders = new Orders(orders.setpoint(), orders.sinceMs(), controller.haltReason());
        boolean logged = record(scan, timeMs, !orders.equals(before), faults);
        if (orders.halt() != null) {
            faults.add("stopped and holding: " + orders.halt());
        }
        report(values, faults);
        return logged;
    }

    private void drive(Map<String, Double> values, double dtS, long timeMs, List<String> faults) {
        try {
            board.write(controller.step(values, dtS, boardTookOutputs && !logbook.isFull()), timeMs);
            if (!controller.hasTakenOver()) {
                controller.takeOver(board.regulatorOutputsKpa());
            }
            boardTookOutputs = true;
        } catch (IOException e) {
            boardTookOutputs = false;
            faults.add(String.valueOf(e.getMessage()));
        }
    }

    /** A new setpoint, a halt and each end of a gap are logged at once, so a stage's zero is read before anything moves. */
    private boolean record(Board.Scan scan, long timeMs, boolean ordersChanged, List<String> faults) {
        Logging logging = orders.setpoint().command().logging();
        if (ordersChanged || blind != (scan.fault() != null)) {
            logDueMs = 0;
        }
        blind = scan.fault() != null;
        if (logging != null && timeMs >= logDueMs) {
            logbook.add(new Logbook.Entry(timeMs, orders.setpoint().revision(), scan.counts(), orders.halt()));
            logDueMs = timeMs + Math.round(1000 * logging.intervalS((timeMs - orders.sinceMs()) / 1000.0));
        }
        ordersSaved &= !ordersChanged;
        try {
            if (!ordersSaved) {
                orders.save(ordersFile);
                ordersSaved = true;
            }
            boolean spooled = logbook.flush();
            if (spooled) {
                uplink.readingSpooled();
            }
            return spooled;
        } catch (IOException e) {
            faults.add("cannot write to the spool, so readings wait in memory: " + e.getMessage());
            return false;
        }
    }

    private void report(Map<String, Double> values, List<String> faults) {
        String all = String.join("; ", new LinkedHashSet<>(faults));
        String now = all.isEmpty() ? null : all.substring(0, Math.min(all.length(), LONGEST_FAULT));
        if (!Objects.equals(now, fault)) {
            LOG.warn("{}", now == null ? "The fault has cleared" : now);
            fault = now;
        }
        uplink.publish(new Message.Status(orders.setpoint().revision(), values, now));
    }

    /** Stops the motors and leaves the pressures as they are. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (spool;
                uplink;
                board) {
            board.write(controller.held(Map.of()), lastCycleMs);
        }
    }
}
