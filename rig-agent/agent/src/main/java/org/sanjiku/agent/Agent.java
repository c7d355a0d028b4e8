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
import org.sanjiku.protocol.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One rig's agent. The caller owns the clock and calls {@link #cycle}: in real time for a rig, faster for a simulation. */
public final class Agent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
    private static final int LONGEST_FAULT = 400;

    private final Path ordersFile;
    private final Spool spool;
    private final Logbook logbook;
    private final ControlCycle control;
    private final Uplink uplink;
    private final AtomicReference<Message.Setpoint> newest;
    private boolean ordersSaved = true;
    private boolean closed;
    private @Nullable String fault;

    private Agent(RigConfig config, Path folder) throws IOException {
        ordersFile = folder.resolve("setpoint.json");
        Orders orders = Orders.load(ordersFile);
        spool = new Spool(folder, config.calibrations());
        newest = new AtomicReference<>(orders.setpoint());
        logbook = new Logbook(spool);
        control = new ControlCycle(config, new Board(config), orders);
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
        return control.period();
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
        Orders before = control.orders();
        ControlCycle.Turn turn = control.turn(timeMs, setpoint, !logbook.isFull());
        List<String> faults = new ArrayList<>(turn.faults());
        if (turn.due()) {
            logbook.add(new Logbook.Entry(timeMs, control.orders().setpoint().revision(), turn.counts(), turn.halt()));
        }
        ordersSaved &= control.orders().equals(before);
        boolean logged = store(faults);
        if (turn.halt() != null) {
            faults.add("stopped and holding: " + turn.halt());
        }
        report(turn.values(), faults);
        return logged;
    }

    private boolean store(List<String> faults) {
        try {
            if (!ordersSaved) {
                control.orders().save(ordersFile);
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
        uplink.publish(new Message.Status(control.orders().setpoint().revision(), values, now));
    }

    /** Stops the motors and leaves the pressures as they are. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (spool;
                uplink) {
            control.stop();
        }
    }
}
