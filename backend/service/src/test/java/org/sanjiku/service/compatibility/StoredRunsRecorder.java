package org.sanjiku.service.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.rehearsal.Rehearsal;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Step;

/** Writes target/stored-runs.txt. It runs only when it is named, in a release's checkout: see docs/compatibility.md. */
class StoredRunsRecorder {
    /** A plan, the parts that are worked by hand, and what happens. The plans are short, to keep the test quick. */
    private static final String RUNS = """
            0522 sand back_pressure_kpa=0 strain_rate_pct_per_min=1 | |
            0523 sand back_pressure_kpa=0 strain_rate_pct_per_min=1 | |
            0523 sand back_pressure_kpa=0 strain_rate_pct_per_min=1 | cell_pressure back_pressure axial drainage |
            0524 sand back_pressure_kpa=0 failure_strain_pct=15 strain_rate_pct_per_min=0.5 | |
            0524 sand back_pressure_kpa=0 failure_strain_pct=15 strain_rate_pct_per_min=0.5 | | abort
            0524 silt failure_strain_pct=15 strain_rate_pct_per_min=0.5 back_pressure_kpa=0 max_back_pressure_kpa=50 | |
            0525 sand back_pressure_kpa=0 strain_rate_pct_per_min=1 k0_method=1 stress=200 | |
            0525 sand back_pressure_kpa=0 strain_rate_pct_per_min=1 k0_method=4 | back_pressure drainage |
            0527 sand drained failure_strain_pct=15 strain_rate_pct_per_min=0.5 load_steps=1 | |
            0527 sand undrained suction_method strain_rate_pct_per_min=1 load_steps=1 | pore_air_pressure vacuum drainage |
            0551 sand drained back_pressure_kpa=0 failure_strain_pct=15 strain_rate_pct_per_min=0.5 | torsion drainage |
            0551 sand undrained back_pressure_kpa=0 strain_rate_pct_per_min=1 stress_ratio=0.6 | |
            0551 sand undrained back_pressure_kpa=0 strain_rate_pct_per_min=1 stress_ratio=0.6 | | abort
            """;

    private static final String HALT = "the sensor of pore_pressure_kpa is stuck";

    private final List<String> lines = new ArrayList<>();
    private final Set<String> recordedSteps = new HashSet<>();

    private record Seen(long timeMs, Progress progress) {}

    @Test
    void recordsEveryStepOfEveryMethod() throws IOException {
        for (String run : RUNS.lines().toList()) {
            String[] parts = run.split(" *\\| *", -1);
            Plan plan = Plans.of(parts[0]);
            lines.add("== " + run);
            lines.add(Wire.encode(plan));
            boolean aborts = parts[2].equals("abort");
            List<Seen> all = rehearse(plan, Set.of(parts[1].split(" ")), aborts);
            Set<String> done = new HashSet<>();
            for (int from = 0, to = 0; from < all.size(); from = to) {
                String step = all.get(from).progress().step();
                while (to < all.size() && all.get(to).progress().step().equals(step)) {
                    to++;
                }
                if (all.get(from).progress().aborting() == aborts) {
                    recordStep(plan, all.subList(from, to), done);
                }
            }
        }
        assertThat(recordedSteps)
                .as("the steps that the runs pass through")
                .containsAll(Methods.all().stream()
                        .flatMap(method -> Methods.procedure(method.code()).steps().stream())
                        .map(Step::name)
                        .toList());
        Files.writeString(Path.of("target", "stored-runs.txt"), String.join("\n", lines) + "\n");
    }

    private static List<Seen> rehearse(Plan plan, Set<String> byHand, boolean aborts) {
        Rehearsal rehearsal = new Rehearsal(plan, byHand, 1);
        List<Seen> all = new ArrayList<>(List.of(new Seen(0, rehearsal.progress())));
        while (!rehearsal.progress().mode().isOver()) {
            Progress stopped = rehearsal.run(reading -> {
                if (aborts && rehearsal.progress().step().equals("shear") && inStepFor(all, 30)) {
                    rehearsal.intervene(Intervention.ABORT, "a reason");
                }
                long timeMs = Math.round(1000 * reading.channels().get(Quantity.CLOCK));
                all.add(new Seen(timeMs, rehearsal.progress()));
            });
            assertThat(stopped.mode()).as("%s", stopped).isNotEqualTo(Progress.Mode.PAUSED);
            if (stopped.mode() == Progress.Mode.WAITING) {
                rehearsal.intervene(Intervention.END_STAGE, "a reason");
                all.add(new Seen(all.get(all.size() - 1).timeMs(), rehearsal.progress()));
            }
        }
        return all;
    }

    private static boolean inStepFor(List<Seen> all, int readings) {
        return all.get(all.size() - readings)
                .progress()
                .step()
                .equals(all.get(all.size() - 1).progress().step());
    }

    /** The step as it is entered, each mode that it is seen in, and a pause and a halt in its middle. */
    private void recordStep(Plan plan, List<Seen> visit, Set<String> done) {
        Procedure procedure = Methods.procedure(plan.method());
        Seen first = visit.get(0);
        Seen middle = visit.get(visit.size() / 2);
        String step = first.progress().step();
        recordedSteps.add(step);
        if (done.add(step)) {
            write(plan, "entered", first, first);
            if (visit.size() > 1) {
                write(plan, "under way", first, middle);
            }
            if (procedure.allowed(plan, middle.progress()).contains(Intervention.PAUSE)) {
                Progress held = step.equals("shear")
                        ? procedure
                                .read(plan, middle.progress(), middle.timeMs() / 1000.0, Map.of(), HALT)
                                .progress()
                        : procedure
                                .intervene(plan, middle.progress(), Intervention.PAUSE, "")
                                .progress();
                write(plan, "held", first, new Seen(middle.timeMs(), held));
            }
            done.add(situation(first));
            done.add(situation(middle));
        }
        for (Seen seen : visit) {
            if (done.add(situation(seen))) {
                write(plan, seen.progress().mode().isOver() ? "over" : "asking", first, seen);
            }
        }
    }

    private static String situation(Seen seen) {
        Progress progress = seen.progress();
        return progress.step()
                + progress.mode()
                + (progress.reason() == null ? "" : progress.reason().key());
    }

    private void write(Plan plan, String moment, Seen first, Seen seen) {
        Procedure procedure = Methods.procedure(plan.method());
        lines.add(String.join(
                " | ",
                moment,
                String.valueOf(seen.timeMs()),
                String.valueOf(seen.timeMs() - first.timeMs()),
                new TreeSet<>(procedure.allowed(plan, seen.progress())).toString(),
                procedure.checklist(plan, seen.progress()).stream()
                        .map(task -> task.words().key() + task.words().args())
                        .toList()
                        .toString(),
                Wire.encode(seen.progress())));
    }
}
