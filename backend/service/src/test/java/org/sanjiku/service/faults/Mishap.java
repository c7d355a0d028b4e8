package org.sanjiku.service.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.testing.Jar;

/** Each fault, with what must be seen of it. Afterwards the rig is whole again. */
enum Mishap {
    SERVICE_KILLED(Reach.EVERY_RIG) {
        @Override
        void strike(Station station) throws Exception {
            station.runAhead(1);
            station.server.kill();
            station.runAhead(10);
            station.server.startAgain();
        }
    },
    DATABASE_KILLED(Reach.EVERY_RIG) {
        @Override
        void strike(Station station) throws Exception {
            station.runAhead(1);
            station.server.killDatabase();
            station.runAhead(10);
            station.deliver();
            station.server.awaitDatabase();
        }
    },
    SERVICE_CLOCK_SET_BACK(Reach.EVERY_RIG) {
        @Override
        void strike(Station station) throws Exception {
            Instant before = Instant.parse(
                    station.get(station.run() + "/events").at("/0/at").asString());
            station.server.clock.step(Duration.ofDays(-1));
            station.dawdleUntil(() -> station.rig()
                            .path("heard_at")
                            .asString()
                            .compareTo(before.minus(Duration.ofHours(1)).toString())
                    < 0);
            Thread.sleep(1100); // Each process looks at the stepped clock once a second.
            station.deliver();
            for (String action : station.attend().isEmpty() ? List.<String>of() : List.of("pause", "resume")) {
                station.server
                        .manager
                        .post(station.run() + "/actions", "{\"action\":\"" + action + "\"}")
                        .json();
                station.dawdleUntil(() -> station.get(station.run() + "/events")
                        .at("/0/obedience")
                        .asString()
                        .equals("obeyed"));
                station.deliver();
            }
        }
    },
    LINK_CUT(Reach.LINK) {
        @Override
        void strike(Station station) throws Exception {
            station.runAhead(1);
            station.link.cut();
            station.runAhead(10);
            station.link.mend();
        }
    },
    LINK_HALF_OPEN(Reach.LINK) {
        @Override
        void strike(Station station) throws Exception {
            station.runAhead(1);
            station.link.leaveHalfOpen();
            station.runAhead(10);
        }
    },
    LINK_DOWN_FOR_A_DAY(Reach.LINK) {
        @Override
        void strike(Station station) throws Exception {
            station.link.cut();
            for (int second = 0; second < 86_400; second++) {
                station.tick();
            }
            station.link.mend();
        }
    },
    MESSAGES_DOUBLED(Reach.LINK) {
        @Override
        void strike(Station station) throws Exception {
            int before = station.link.doubled.get();
            station.link.doubling = true;
            LINK_CUT.strike(station); // So that the greeting is doubled too.
            station.runOn(10);
            station.link.doubling = false;
            assertThat(station.link.doubled.get()).isGreaterThan(before + 3);
        }
    },
    HOSTILE_NEIGHBOUR(Reach.LINK) {
        @Override
        void strike(Station station) throws Exception {
            CompletableFuture<Void> neighbour = CompletableFuture.runAsync(
                    () -> BadAgent.misbehave(station.server.manager), work -> new Thread(work).start());
            station.runOn(10);
            neighbour.join();
        }
    },
    AGENT_KILLED(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            station.runAhead(1);
            station.agent.kill();
            station.pass(30);
            station.startAgent();
            station.runOn(1);
            assertThat(station.log())
                    .anyMatch(line -> line.matches("The agent was started again. No reading was taken for 0.5 min."));
        }
    },
    SPOOL_TORN(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            station.runOn(1);
            tear(station); // Of a reading that is stored, as a card does that lied about having written it.
            station.runOn(1);
            station.link.cut();
            station.runAhead(2);
            tear(station);
            station.taken.pollLastEntry();
            station.link.mend();
        }

        private void tear(Station station) throws IOException {
            station.agent.kill();
            try (Stream<Path> files = Files.list(station.folder.resolve("spool"));
                    FileChannel last = FileChannel.open(
                            files.filter(file -> file.toString().endsWith(".spool"))
                                    .max(Path::compareTo)
                                    .orElseThrow(),
                            StandardOpenOption.WRITE)) {
                last.truncate(last.size() - 20);
            }
            station.startAgent();
        }
    },
    SPOOL_DISK_FULL(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            station.agent.limitFiles("64");
            station.runOn(3);
            assertThat(station.stored()).hasSize(station.taken.size());
            station.dawdleUntil(() -> station.step().isEmpty()
                    || station.get("alarms?size=500")
                            .valueStream()
                            .anyMatch(alarm -> alarm.get("rig_id").asInt() == station.rigId
                                    && alarm.get("kind").asString().equals("disk")
                                    && !alarm.hasNonNull("cleared_at")));
            station.agent.limitFiles("unlimited");
            station.runOn(1);
            station.dawdleUntil(() -> station.step().isEmpty()
                    || !station.rig().path("fault").asString("").contains("spool"));
        }
    },
    /** The jar itself takes over for this, in real time. */
    AGENT_CLOCK_STEPPED(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            station.runOn(1);
            station.agent.kill();
            long beforeMs = station.taken.lastKey();
            for (int days : List.of(30, -30)) {
                int stored = station.stored().size();
                try (Jar real = Jar.agent(station.folder, station.clock.environment(), "rig.yaml")) {
                    inRealTime(station, () -> station.stored().size() > stored);
                    station.clock.step(Duration.ofDays(days));
                    inRealTime(station, () -> real.output().matches("(?s).*clock has moved by -?259\\d{4} s.*"));
                    real.kill();
                }
            }
            station.startAgent();
            station.deliver();
            station.catchUp();
            assertThat(Duration.ofMillis(station.taken.lastKey() - beforeMs))
                    .isPositive()
                    .isLessThan(Duration.ofHours(2));
        }

        private void inRealTime(Station station, Callable<Boolean> done) {
            // This thread holds the server's lock; another would wait for it behind a fault of the service.
            await().atMost(Jar.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(250))
                    .until(() -> {
                        station.board.advance(250);
                        station.watch.pressures();
                        return done.call();
                    });
        }
    },
    BOARD_SILENT(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            upset(station, FlakyBoard.Mood.SILENT);
        }
    },
    BOARD_LATE(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            upset(station, FlakyBoard.Mood.LATE);
        }
    },
    BOARD_REFUSING(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            upset(station, FlakyBoard.Mood.REFUSING);
        }
    },
    /** At another rig, and trying also while the first agent is out of reach. */
    SECOND_AGENT(Reach.LINK) {
        @Override
        void strike(Station station) throws Exception {
            station.dawdleUntil(() -> station.rig().get("online").asBoolean());
            Path elsewhere = Files.createTempDirectory(station.folder, "second");
            try (FlakyBoard other = new FlakyBoard();
                    Link link = new Link(station.server.manager.address().getPort())) {
                Files.writeString(elsewhere.resolve("rig.yaml"), other.rigFile(link.address(), station.token));
                try (Jar second = Jar.agent(elsewhere, "rig.yaml")) {
                    station.dawdleUntil(() -> second.output().contains("another agent is connected"));
                    station.link.cut();
                    second.awaitOutput(Pattern.compile("another agent began the test"));
                    station.runAhead(3);
                    station.link.mend();
                    station.deliver();
                }
                assertThat(other.writes).as("the stop of its own motor").hasValue(1);
            }
        }
    },
    TOKEN_REVOKED(Reach.RIG) {
        @Override
        void strike(Station station) throws Exception {
            int stored = station.stored().size();
            assertThat(station.server.manager.delete("rigs/" + station.rigId + "/token").status)
                    .isEqualTo(204);
            station.runAhead(3);
            await().atMost(Jar.PATIENCE)
                    .until(() -> station.agent.output().contains("does not accept this rig's token"));
            assertThat(station.stored()).hasSize(stored);
            station.token = station.server
                    .manager
                    .post("rigs/" + station.rigId + "/token", "")
                    .json()
                    .get("token")
                    .asString();
            station.agent.close();
            assertThat(station.board.motorRuns()).isFalse();
            station.startAgent();
        }
    };

    /** Only a fault of the rig itself may change what the specimen goes through. */
    enum Reach {
        EVERY_RIG,
        LINK,
        RIG
    }

    final Reach reach;

    Mishap(Reach reach) {
        this.reach = reach;
    }

    abstract void strike(Station station) throws Exception;

    void befall(Station station) throws Exception {
        station.deliver();
        Lock lock = reach == Reach.EVERY_RIG ? station.server.use.writeLock() : station.server.use.readLock();
        lock.lock();
        try {
            strike(station);
            station.deliver();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(this + ": " + e.getMessage() + "\n" + station.agent.output(), e);
        } finally {
            lock.unlock();
        }
    }

    /** The readings of that time are gaps and never values, and the motor comes to stand. */
    private static void upset(Station station, FlakyBoard.Mood mood) throws IOException {
        station.runOn(1);
        station.board.mood = mood;
        station.tick();
        station.pass(10);
        station.tick();
        assertThat(station.board.motorRuns()).isFalse();
        station.deliver();
        List<Map<String, String>> rows = station.stored();
        Map<String, String> last = rows.get(rows.size() - 1);
        assertThat(Names.TRIAXIAL_CHANNELS)
                .allMatch(channel -> last.get(channel).isEmpty());
        assertThat(station.log())
                .anyMatch(line -> line.matches("From reading (" + last.get("seq") + "|"
                        + rows.get(rows.size() - 2).get("seq") + "), the agent could not read cell_pressure_kpa.*"));
        station.board.mood = FlakyBoard.Mood.SOUND;
        station.runOn(1);
    }
}
