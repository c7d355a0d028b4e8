package org.sanjiku.service.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sanjiku.service.database.DataFolder;
import org.sanjiku.service.database.DatabaseAccess;
import org.sanjiku.service.database.EmbeddedDatabase;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Outcome;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.procedure.Progress;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The runs of stored-runs.txt, which the release stored at each of its steps, open and go on after an upgrade. */
class StoredRunsTest {
    private static final String RELEASED_SCHEMA = "5";

    /** Without it, only one state of each method's step is run to the end. */
    private static final boolean EVERY_STATE = Boolean.getBoolean("sanjiku.everyState");

    private static final List<Stored> STORED = new ArrayList<>();

    /** A line of the file, with its run as today's service reads it. */
    record Stored(
            String heading, String moment, long timeMs, long inStepMs, String allowed, String checklist, Run run) {
        Progress progress() {
            return run.progress();
        }

        @Override
        public String toString() {
            return progress().step() + ", " + moment + ", of " + heading;
        }
    }

    @BeforeAll
    static void storeInTheReleasedSchemaAndUpgrade(@TempDir Path path) throws IOException {
        Map<String, List<String>> sections = Baseline.sections("stored-runs.txt");
        try (DataFolder folder = DataFolder.open(path, DataFolder.Use.LAB);
                EmbeddedDatabase database = EmbeddedDatabase.start(folder);
                SingleConnectionDataSource connection = connect(database.access());
                AnnotationConfigApplicationContext beans = new AnnotationConfigApplicationContext()) {
            DriverManagerDataSource source = new DriverManagerDataSource(
                    connection.getUrl(), connection.getUsername(), connection.getPassword());
            JdbcClient jdbc = JdbcClient.create(connection);
            Flyway.configure().dataSource(source).target(RELEASED_SCHEMA).load().migrate();
            jdbc.sql("""
                    insert into client (name) values ('Port');
                    insert into project (client_id, name) values (1, 'Quay');
                    insert into sample (project_id, name) values (1, 'S')
                    """).update();
            sections.values()
                    .forEach(lines ->
                            lines.stream().skip(1).forEach(line -> insert(jdbc, lines.get(0), fields(line)[5])));
            Flyway.configure().dataSource(source).load().migrate();

            beans.registerBean(JdbcClient.class, () -> jdbc);
            beans.register(Runs.class);
            beans.refresh();
            sections.forEach((heading, lines) -> lines.stream()
                    .skip(1)
                    .map(StoredRunsTest::fields)
                    .forEach(fields -> STORED.add(new Stored(
                            heading,
                            fields[0],
                            Long.parseLong(fields[1]),
                            Long.parseLong(fields[2]),
                            fields[3],
                            fields[4],
                            beans.getBean(Runs.class).get(STORED.size() + 1)))));
        }
    }

    private static SingleConnectionDataSource connect(DatabaseAccess access) {
        return new SingleConnectionDataSource(access.url(), access.user(), access.password(), true);
    }

    private static String[] fields(String line) {
        return line.split(" *\\| *", -1);
    }

    /** Each run has a series and a rig of its own. */
    private static void insert(JdbcClient jdbc, String plan, String progress) {
        jdbc.sql("""
                with given as (select ?::jsonb as plan, ?::jsonb as progress),
                     series as (insert into series (sample_id, method, preparation)
                                select 1, plan ->> 'method', 'Trimming' from given returning id, method),
                     result as (insert into result (project_id, series_id, title, method, choices)
                                select 1, id, 'S', method, '{"envelopes":{}}' from series),
                     specimen as (insert into specimen (series_id, position, diameter_mm, height_mm)
                                  select id, 1, (plan ->> 'diameter_mm')::float, (plan ->> 'height_mm')::float
                                  from series, given returning id),
                     rig as (insert into rig (name, token_hash) select id, id from series returning id)
                insert into run (specimen_id, rig_id, state, plan, progress, started_at, ended_at)
                select specimen.id, rig.id, lower(progress ->> 'mode'), plan, progress, now(),
                       case when progress ->> 'mode' in ('FINISHED', 'ABORTED') then now() end
                from specimen, rig, given
                """).params(plan, progress).update();
    }

    static Stream<Stored> all() {
        return STORED.stream();
    }

    /** For each method's step, the last recorded state that is not held. */
    static Stream<Stored> toFinish() {
        List<Stored> chosen = new ArrayList<>();
        Set<String> steps = new HashSet<>();
        for (int i = STORED.size() - 1; i >= 0; i--) {
            Stored stored = STORED.get(i);
            String step = stored.run().method()
                    + stored.progress().step()
                    + stored.progress().aborting();
            if (!stored.progress().mode().isOver()
                    && (EVERY_STATE || (!stored.moment().equals("held") && steps.add(step)))) {
                chosen.add(0, stored);
            }
        }
        return chosen.stream();
    }

    @ParameterizedTest
    @MethodSource("all")
    void opensWithTheChecklistAndActionsThatTheReleaseShowed(Stored stored) {
        assertThatCode(() -> open(stored)).as("%s", stored).doesNotThrowAnyException();
    }

    private static void open(Stored stored) {
        Run run = stored.run();
        assertThat(new TreeSet<>(run.allowed())).as("allowed").hasToString(stored.allowed());
        assertThat(run.checklist().stream()
                        .map(task -> task.words().key() + task.words().args())
                        .toList())
                .as("checklist")
                .hasToString(stored.checklist());
        assertThat(run.timeLeft().isZero())
                .as("no time left")
                .isEqualTo(run.state().isOver());
        assertThat(PlannedSetup.given(run.plan(), run.progress()))
                .as("values for the report")
                .isNotEmpty();
        for (Intervention action : run.allowed()) {
            Outcome outcome = run.procedure().intervene(run.plan(), run.progress(), action, "a reason");
            assertThat(outcome.command() != null || outcome.progress().mode() == Progress.Mode.WAITING)
                    .as("%s gives a command or a checklist", action)
                    .isTrue();
        }
    }

    /** Today's procedure brings the simulated specimen to the same moment, and the stored state then replaces its own. */
    @ParameterizedTest
    @MethodSource("toFinish")
    void runsOnToItsEnd(Stored stored) {
        assertThatCode(() -> finish(stored)).as("%s", stored).doesNotThrowAnyException();
    }

    private static void finish(Stored stored) throws IOException {
        String step = stored.progress().step();
        Set<String> byHand = Set.of(fields(stored.heading())[1].split(" "));
        SimulatedRun run = new SimulatedRun(stored.run().plan(), Rigs.named("new"), byHand);
        List<String> notes = new ArrayList<>();
        run.start(outcome -> Stream.ofNullable(outcome.note()).forEach(note -> notes.add(note.key())));
        advance(run, () -> run.progress().step().equals(step));
        assertThat(run.progress().step()).as("today's run reaches the step").isEqualTo(step);
        long momentMs = run.timeMs() + stored.inStepMs();
        run.runUntil(() -> run.timeMs() >= momentMs || !run.progress().step().equals(step));

        run.takeOver(stored.progress(), stored.timeMs());
        if (stored.progress().mode() == Progress.Mode.PAUSED) {
            run.intervene(Intervention.RESUME);
        }
        advance(run, () -> false);

        assertThat(run.progress().mode())
                .as("it ends in %s, %s", run.progress().step(), run.progress().reason())
                .isEqualTo(stored.progress().aborting() ? Progress.Mode.ABORTED : Progress.Mode.FINISHED);
        assertThat(notes)
                .as("the log")
                .anyMatch(key -> key.matches("event\\.(sheared|twisted).*"))
                .doesNotContain("event.halted");
        assertThat(run.apparatus.truth(Sensor.CELL_PRESSURE_KPA))
                .as("the cell pressure at the end")
                .isLessThan(2);
    }

    /** As in the recording, the operator accepts a B value that stays low. */
    private static void advance(SimulatedRun run, BooleanSupplier condition) {
        run.runUntil(condition);
        if (!condition.getAsBoolean()
                && run.progress().mode() == Progress.Mode.WAITING
                && run.progress().step().equals("b_check")) {
            run.intervene(Intervention.END_STAGE);
            run.runUntil(condition);
        }
    }
}
