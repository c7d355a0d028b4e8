package org.sanjiku.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.config.RigFile;
import org.sanjiku.agent.uplink.DurableFiles;
import org.sanjiku.agent.uplink.ReadingLog;
import org.sanjiku.agent.uplink.Uplink;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Scales;
import org.sanjiku.protocol.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One rig's agent. The caller owns the clock and calls {@link #cycle}: in real time for a rig, faster for a simulation. */
public final class Agent implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);
    private static final int LONGEST_FAULT = 400;
    private static final double LARGEST_SHOWN = 1e12;

    private final Path folder;
    private final ReadingLog readings;
    private final ControlCycle control;
    private final Uplink uplink;
    private final UUID id;
    private final Scales fileScales;
    private final RecentCounts recent = new RecentCounts();
    private final AtomicReference<Message.Setpoint> newest;
    private boolean setpointSaved = true;
    private List<Long> loggedTimesMs = List.of();
    private boolean closed;
    private @Nullable String fault;

    private Agent(RigConfig config, Path folder) throws IOException {
        this.folder = folder;
        readings = new ReadingLog(folder);
        id = identity(folder.resolve("agent-id"));
        ActiveSetpoint active = ActiveSetpoint.load(folder);
        newest = new AtomicReference<>(active.setpoint());
        control = new ControlCycle(config, new Board(config), active);
        fileScales = config.scales();
        uplink = new Uplink(config.service(), this::hello, readings, this::offer);
    }

    /** @throws IllegalArgumentException if the rig file is wrong, naming the line and the cause */
    public static Agent start(Path rigFile) throws IOException {
        return start(rigFile, RigFile.read(rigFile, Drivers.all()));
    }

    static Agent start(Path rigFile, RigConfig config) throws IOException {
        Agent agent = new Agent(config, RigFile.spoolOf(rigFile, config));
        agent.uplink.start();
        return agent;
    }

    private static UUID identity(Path file) throws IOException {
        if (!Files.exists(file)) {
            DurableFiles.replace(file, UUID.randomUUID().toString().getBytes(UTF_8));
        }
        return UUID.nameUUIDFromBytes(Files.readAllBytes(file));
    }

    private Message.Hello hello() {
        return new Message.Hello(
                Wire.PROTOCOL,
                control.capabilities(),
                id,
                fileScales,
                newestSetpoint().revision());
    }

    void offer(Message.Setpoint setpoint) {
        newest.accumulateAndGet(setpoint, (held, offered) -> offered.revision() > held.revision() ? offered : held);
    }

    public Duration cycleTime() {
        return control.period();
    }

    /** The time of the last logged reading; the caller's clock must not start before it. */
    public long lastLoggedMs() {
        return readings.lastTimeMs();
    }

    /** When the readings were taken that the last cycle logged. A peak, or a scan that was in doubt, is logged late. */
    public synchronized List<Long> loggedTimesMs() {
        return loggedTimesMs;
    }

    /** The latest setpoint received, which the next cycle obeys. */
    public Message.Setpoint newestSetpoint() {
        return requireNonNull(newest.get());
    }

    /** Waits until the service has stored every reading, and so has sent any setpoint that they led to. */
    public boolean awaitDelivery(Duration timeout) throws InterruptedException {
        return uplink.awaitDelivery(timeout);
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
        ActiveSetpoint before = control.active();
        ControlCycle.Turn turn = control.turn(timeMs, setpoint, !readings.isFull());
        ActiveSetpoint active = control.active();
        setpointSaved &= active.equals(before);
        Optional<String> unsaved = saveSetpoint();
        log(turn.logged());
        loggedTimesMs =
                turn.logged().stream().map(scan -> scan.reading().timeMs()).toList();
        List<Halt> faults = new ArrayList<>(turn.faultCodes());
        readings.flush().or(() -> unsaved).ifPresent(cause -> faults.add(Halt.of(Halt.Kind.SPOOL_FAILED, cause)));
        if (turn.haltReason() != null) {
            faults.add(Halt.holding(turn.haltReason()));
        }
        report(turn.values(), recent.add(timeMs, fileScales.channels(), control.shownCounts()), faults);
        return !turn.logged().isEmpty();
    }

    private void log(List<ControlCycle.Logged> scans) {
        for (ControlCycle.Logged scan : scans) {
            readings.add(scan.scales(), scan.reading());
            uplink.readingLogged();
        }
    }

    /** Returns why it could not be saved, if so. */
    private Optional<String> saveSetpoint() {
        try {
            if (!setpointSaved) {
                control.active().save(folder);
                setpointSaved = true;
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private void report(Map<String, Double> values, Map<String, Double> counts, List<Halt> faults) {
        List<Halt> distinct = faults.stream().distinct().toList();
        String all = distinct.stream().map(Halt::text).collect(Collectors.joining("; "));
        String now = all.isEmpty() ? null : all.substring(0, Math.min(all.length(), LONGEST_FAULT));
        if (!Objects.equals(now, fault)) {
            LOG.warn("{}", now == null ? "The fault has cleared" : now);
            fault = now;
        }
        values.values().removeIf(value -> Math.abs(value) > LARGEST_SHOWN);
        uplink.publish(new Message.Status(
                control.active().setpoint().revision(),
                values,
                now,
                counts,
                readings.backlog(),
                control.outputsKpa(),
                distinct));
    }

    /** Stops the motors and leaves the pressures as they are. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (readings;
                uplink) {
            try {
                control.stop();
            } finally {
                log(control.drain());
            }
        }
    }
}
