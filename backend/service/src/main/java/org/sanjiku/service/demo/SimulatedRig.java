package org.sanjiku.service.demo;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.sanjiku.agent.Agent;
import org.sanjiku.protocol.Message;
import org.sanjiku.service.Lab;
import org.sanjiku.service.rehearsal.Hands;
import org.sanjiku.service.rehearsal.Pace;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Setpoints;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.SimulatedBoard;
import org.sanjiku.simulator.Soil;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Plan;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A simulated apparatus with a real agent. Simulated time stands still until the service has stored each reading and
 * answered it, so the result is the same at any speed and on any machine.
 */
public final class SimulatedRig implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SimulatedRig.class);
    private static final Duration IDLE_PAUSE = Duration.ofMillis(100);
    private static final Duration SHORTEST_SLEEP = Duration.ofMillis(20);

    /** While a person works through a checklist, time passes little faster than theirs. */
    private static final double ATTENDED_SPEED = 20;

    private final Apparatus apparatus;
    private final Hands hands;
    private final SimulatedBoard board;
    private final Agent agent;
    private final Path stateFile;
    private final double speed;
    private final LongFunction<Optional<Scene>> sceneUnder;
    private final Thread thread = new Thread(this::run, "simulated-rig");
    private volatile boolean closed;
    private long timeMs = System.currentTimeMillis();
    private int mountedRunId;
    private boolean attended;

    /** What the operator at the rig knows of its test.
     * @param attended whether they are at a checklist */
    record Scene(int runId, Plan plan, int position, String step, boolean attended) {
        static Optional<Scene> of(Run run) {
            return Optional.ofNullable(run.progress())
                    .map(progress -> new Scene(
                            run.id(),
                            run.plan(),
                            run.position(),
                            progress.step(),
                            run.allowed().contains(Intervention.CONFIRM)));
        }
    }

    /** @param speed simulated seconds for each real one, at most */
    public SimulatedRig(Lab lab, Rigs.RigToken rig, Soil soil, Path folder, double speed) throws IOException {
        this(lab, rig, soil, Fittings.Kind.TRIAXIAL, folder, speed);
    }

    /** @param soil for a plan that names none */
    public SimulatedRig(Lab lab, Rigs.RigToken rig, Soil soil, Fittings.Kind kind, Path folder, double speed)
            throws IOException {
        this(lab.agentAddress(), rig, soil, kind, folder, speed, revision -> lab.bean(Setpoints.class)
                .find(rig.id(), revision)
                .map(given -> lab.bean(Runs.class).get(given.runId()))
                .flatMap(Scene::of));
    }

    SimulatedRig(
            URI service,
            Rigs.RigToken rig,
            Soil soil,
            Fittings.Kind kind,
            Path folder,
            double speed,
            LongFunction<Optional<Scene>> sceneUnder)
            throws IOException {
        this.speed = speed;
        this.sceneUnder = sceneUnder;
        apparatus = new Apparatus(soil);
        hands = new Hands(apparatus);
        stateFile = Files.createDirectories(folder).resolve("apparatus.bin");
        if (Files.exists(stateFile)) {
            try (DataInputStream in = new DataInputStream(Files.newInputStream(stateFile))) {
                timeMs = in.readLong();
                mountedRunId = in.readInt();
                apparatus.restore(in);
            }
        }
        board = new SimulatedBoard(apparatus);
        agent = Agent.start(Files.writeString(
                folder.resolve("rig.yaml"), board.rigFile(service, rig.token(), new Fittings(kind, Set.of()))));
        timeMs = Math.max(timeMs, agent.lastLoggedMs() + 1);
        thread.start();
    }

    private void run() {
        try {
            long revision = 0;
            long commandedMs = timeMs;
            long dueNanos = System.nanoTime();
            while (!closed) {
                Message.Setpoint setpoint = agent.newestSetpoint();
                if (setpoint.revision() != revision) {
                    revision = setpoint.revision();
                    commandedMs = timeMs;
                    attended = false;
                    sceneUnder.apply(revision).ifPresent(this::attend);
                }
                Duration period = Pace.under(setpoint, agent.cycleTime(), timeMs - commandedMs);
                tick(setpoint, period);
                long stepNanos = setpoint.command().logging() == null
                        ? IDLE_PAUSE.toNanos()
                        : (long) (period.toNanos() / (attended ? Math.min(speed, ATTENDED_SPEED) : speed));
                dueNanos = Math.max(
                                dueNanos,
                                System.nanoTime() - Duration.ofSeconds(1).toNanos())
                        + stepNanos;
                if (dueNanos - System.nanoTime() > SHORTEST_SLEEP.toNanos()) {
                    TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
                }
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            LOG.error("A simulated rig has stopped", e);
        }
    }

    private void attend(Scene scene) {
        if (scene.runId != mountedRunId) {
            hands.mount(scene.plan, scene.position);
            mountedRunId = scene.runId;
        }
        hands.see(scene.step);
        attended = scene.attended;
    }

    private void tick(Message.Setpoint setpoint, Duration period) throws IOException, InterruptedException {
        boolean logged = agent.cycle(timeMs, setpoint);
        hands.attend();
        apparatus.advance(period.toMillis() / 1000.0);
        timeMs += period.toMillis();
        if (logged) {
            save();
            while (!closed && !agent.awaitDelivery(IDLE_PAUSE)) {
                LOG.trace("Waiting for the service");
            }
        }
    }

    private void save() throws IOException {
        Path draft = stateFile.resolveSibling("apparatus.tmp");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            out.writeLong(timeMs);
            out.writeInt(mountedRunId);
            apparatus.save(out);
        }
        Files.move(draft, stateFile, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (board) {
            thread.join();
            agent.close();
            save();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
