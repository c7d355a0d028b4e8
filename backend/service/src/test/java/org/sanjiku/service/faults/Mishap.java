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
        void strike(Bench bench) throws Exception {
            bench.runAhead(1);
            bench.server.kill();
            bench.runAhead(10);
            bench.server.startAgain();
        }
    },
    DATABASE_KILLED(Reach.EVERY_RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.runAhead(1);
            bench.server.killDatabase();
            bench.runAhead(10);
            bench.deliver();
            bench.server.awaitDatabase();
        }
    },
    SERVICE_CLOCK_SET_BACK(Reach.EVERY_RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            Instant before =
                    Instant.parse(bench.get(bench.run() + "/events").at("/0/at").asString());
            bench.server.clock.step(Duration.ofDays(-1));
            bench.dawdleUntil(() -> bench.rig()
                            .path("heard_at")
                            .asString()
                            .compareTo(before.minus(Duration.ofHours(1)).toString())
                    < 0);
            Thread.sleep(1100); // Each process looks at the stepped clock once a second.
            bench.deliver();
            for (String action : bench.attend().isEmpty() ? List.<String>of() : List.of("pause", "resume")) {
                bench.server
                        .manager
                        .post(bench.run() + "/actions", "{\"action\":\"" + action + "\"}")
                        .json();
                bench.dawdleUntil(() -> bench.get(bench.run() + "/events")
                        .at("/0/obedience")
                        .asString()
                        .equals("obeyed"));
                bench.deliver();
            }
        }
    },
    LINK_CUT(Reach.LINK) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.runAhead(1);
            bench.link.cut();
            bench.runAhead(10);
            bench.link.mend();
        }
    },
    LINK_HALF_OPEN(Reach.LINK) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.runAhead(1);
            bench.link.leaveHalfOpen();
            bench.runAhead(10);
        }
    },
    LINK_DOWN_FOR_A_DAY(Reach.LINK) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.link.cut();
            for (int second = 0; second < 86_400; second++) {
                bench.tick();
            }
            bench.link.mend();
        }
    },
    MESSAGES_DOUBLED(Reach.LINK) {
        @Override
        void strike(Bench bench) throws Exception {
            int before = bench.link.doubled.get();
            bench.link.doubling = true;
            LINK_CUT.strike(bench); // So that the greeting is doubled too.
            bench.runOn(10);
            bench.link.doubling = false;
            assertThat(bench.link.doubled.get()).isGreaterThan(before + 3);
        }
    },
    HOSTILE_NEIGHBOUR(Reach.LINK) {
        @Override
        void strike(Bench bench) throws Exception {
            CompletableFuture<Void> neighbour = CompletableFuture.runAsync(
                    () -> BadAgent.misbehave(bench.server.manager), work -> new Thread(work).start());
            bench.runOn(10);
            neighbour.join();
        }
    },
    AGENT_KILLED(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.runAhead(1);
            bench.agent.kill();
            bench.pass(30);
            bench.startAgent();
            bench.runOn(1);
            assertThat(bench.log())
                    .anyMatch(line -> line.matches("The agent was started again. No reading was taken for 0.5 min."));
        }
    },
    SPOOL_TORN(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.runOn(1);
            tear(bench); // Of a reading that is stored, as a card does that lied about having written it.
            bench.runOn(1);
            bench.link.cut();
            bench.runAhead(2);
            tear(bench);
            bench.taken.pollLastEntry();
            bench.link.mend();
        }

        private void tear(Bench bench) throws IOException {
            bench.agent.kill();
            try (Stream<Path> files = Files.list(bench.folder.resolve("spool"));
                    FileChannel last = FileChannel.open(
                            files.filter(file -> file.toString().endsWith(".spool"))
                                    .max(Path::compareTo)
                                    .orElseThrow(),
                            StandardOpenOption.WRITE)) {
                last.truncate(last.size() - 20);
            }
            bench.startAgent();
        }
    },
    SPOOL_DISK_FULL(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.agent.limitFiles("64");
            bench.runOn(3);
            assertThat(bench.stored()).hasSize(bench.taken.size());
            bench.dawdleUntil(() -> bench.step().isEmpty()
                    || bench.get("alarms?size=500")
                            .valueStream()
                            .anyMatch(alarm -> alarm.get("rig_id").asInt() == bench.rigId
                                    && alarm.get("kind").asString().equals("disk")
                                    && !alarm.hasNonNull("cleared_at")));
            bench.agent.limitFiles("unlimited");
            bench.runOn(1);
            bench.dawdleUntil(() -> bench.step().isEmpty()
                    || !bench.rig().path("fault").asString("").contains("spool"));
        }
    },
    /** The jar itself takes over for this, in real time. */
    AGENT_CLOCK_STEPPED(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.runOn(1);
            bench.agent.kill();
            long beforeMs = bench.taken.lastKey();
            for (int days : List.of(30, -30)) {
                int stored = bench.stored().size();
                try (Jar real = Jar.agent(bench.folder, bench.clock.environment(), "rig.yaml")) {
                    inRealTime(bench, () -> bench.stored().size() > stored);
                    bench.clock.step(Duration.ofDays(days));
                    inRealTime(bench, () -> real.output().matches("(?s).*clock has moved by -?259\\d{4} s.*"));
                    real.kill();
                }
            }
            bench.startAgent();
            bench.deliver();
            bench.catchUp();
            assertThat(Duration.ofMillis(bench.taken.lastKey() - beforeMs))
                    .isPositive()
                    .isLessThan(Duration.ofHours(2));
        }

        private void inRealTime(Bench bench, Callable<Boolean> done) {
            // This thread holds the server's lock; another would wait for it behind a fault of the service.
            await().atMost(Jar.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(250))
                    .until(() -> {
                        bench.board.advance(250);
                        bench.watch.pressures();
                        return done.call();
                    });
        }
    },
    BOARD_SILENT(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            upset(bench, FlakyBoard.Mood.SILENT);
        }
    },
    BOARD_LATE(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            upset(bench, FlakyBoard.Mood.LATE);
        }
    },
    BOARD_REFUSING(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            upset(bench, FlakyBoard.Mood.REFUSING);
        }
    },
    /** At another rig, and trying also while the first agent is out of reach. */
    SECOND_AGENT(Reach.LINK) {
        @Override
        void strike(Bench bench) throws Exception {
            bench.dawdleUntil(() -> bench.rig().get("online").asBoolean());
            Path elsewhere = Files.createTempDirectory(bench.folder, "second");
            try (FlakyBoard other = new FlakyBoard();
                    Link link = new Link(bench.server.manager.address().getPort())) {
                Files.writeString(elsewhere.resolve("rig.yaml"), other.rigFile(link.address(), bench.token));
                try (Jar second = Jar.agent(elsewhere, "rig.yaml")) {
                    bench.dawdleUntil(() -> second.output().contains("another agent is connected"));
                    bench.link.cut();
                    second.awaitOutput(Pattern.compile("another agent began the test"));
                    bench.runAhead(3);
                    bench.link.mend();
                    bench.deliver();
                }
                assertThat(other.writes).as("the stop of its own motor").hasValue(1);
            }
        }
    },
    TOKEN_REVOKED(Reach.RIG) {
        @Override
        void strike(Bench bench) throws Exception {
            int stored = bench.stored().size();
            assertThat(bench.server.manager.delete("rigs/" + bench.rigId + "/token").status)
                    .isEqualTo(204);
            bench.runAhead(3);
            await().atMost(Jar.PATIENCE).until(() -> bench.agent.output().contains("does not accept this rig's token"));
            assertThat(bench.stored()).hasSize(stored);
            bench.token = bench.server
                    .manager
                    .post("rigs/" + bench.rigId + "/token", "")
                    .json()
                    .get("token")
                    .asString();
            bench.agent.close();
            assertThat(bench.board.motorRuns()).isFalse();
            bench.startAgent();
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

    abstract void strike(Bench bench) throws Exception;

    void befall(Bench bench) throws Exception {
        bench.deliver();
        Lock lock = reach == Reach.EVERY_RIG ? bench.server.use.writeLock() : bench.server.use.readLock();
        lock.lock();
        try {
            strike(bench);
            bench.deliver();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(this + ": " + e.getMessage() + "\n" + bench.agent.output(), e);
        } finally {
            lock.unlock();
        }
    }

    /** The readings of that time are gaps and never values, and the motor comes to stand. */
    private static void upset(Bench bench, FlakyBoard.Mood mood) throws IOException {
        bench.runOn(1);
        bench.board.mood = mood;
        bench.tick();
        bench.pass(10);
        bench.tick();
        assertThat(bench.board.motorRuns()).isFalse();
        bench.deliver();
        List<Map<String, String>> rows = bench.stored();
        Map<String, String> last = rows.get(rows.size() - 1);
        assertThat(Names.TRIAXIAL_CHANNELS)
                .allMatch(channel -> last.get(channel).isEmpty());
        assertThat(bench.log())
                .anyMatch(line -> line.matches("From reading (" + last.get("seq") + "|"
                        + rows.get(rows.size() - 2).get("seq") + "), the agent could not read cell_pressure_kpa.*"));
        bench.board.mood = FlakyBoard.Mood.SOUND;
        bench.runOn(1);
    }
}
