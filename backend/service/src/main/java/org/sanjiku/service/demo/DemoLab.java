package org.sanjiku.service.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sanjiku.service.Lab;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Project;
import org.sanjiku.service.rehearsal.Hands;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.result.LabProfile;
import org.sanjiku.service.result.Observation;
import org.sanjiku.service.result.ResultEditor;
import org.sanjiku.service.result.Review;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.schedule.Scheduler;
import org.sanjiku.simulator.Material;
import org.sanjiku.simulator.Soil;
import org.sanjiku.standards.procedure.Intervention;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.reduction.SoilType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.transaction.support.TransactionTemplate;

/** Fills an empty lab, starts its rigs, and plays the operator and the manager for its own series. On a kept folder it carries on. */
public final class DemoLab implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoLab.class);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String OPERATOR = Role.OPERATOR.key();

    private final Lab lab;
    private final List<SimulatedRig> rigs = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService operator = Executors.newSingleThreadScheduledExecutor();

    public DemoLab(Lab lab) {
        this.lab = lab;
    }

    /** Returns once the series are under way. */
    public void open(Path folder, String password, double speed) throws IOException, InterruptedException {
        Set<Integer> seriesIds = lab.bean(TransactionTemplate.class).execute(status -> seed(password));
        for (DemoSeries series : DemoSeries.ALL) {
            for (int rigId : rigIds(series)) {
                if (Files.notExists(folder.resolve("rig-" + rigId))) {
                    giveUpTestOn(rigId);
                }
                rigs.add(new SimulatedRig(
                        lab,
                        lab.bean(Rigs.class).replaceToken(rigId),
                        Soil.SILT,
                        series.kind(),
                        folder.resolve("rig-" + rigId),
                        Math.max(1, series.pace() * speed)));
            }
        }
        var unused = operator.scheduleWithFixedDelay(() -> play(seriesIds), 0, 300, TimeUnit.MILLISECONDS);
        var unusedToo = operator.scheduleWithFixedDelay(
                () -> seriesIds.forEach(id -> attempt(() -> release(id))), 2, 2, TimeUnit.SECONDS);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (deadline - System.nanoTime() > 0 && open(seriesIds).anyMatch(Run::awaitsMounting)) {
            Thread.sleep(100);
        }
    }

    /** A backup holds the database alone, so a restored demo's rigs come back empty. */
    private void giveUpTestOn(int rigId) {
        lab.bean(Runs.class)
                .on(rigId)
                .filter(run -> run.progress() != null && run.allowed().contains(Intervention.ABORT))
                .ifPresent(run -> lab.bean(RunControl.class)
                        .intervene(
                                run.id(),
                                Intervention.ABORT,
                                "The simulated specimen is not in the backup",
                                null,
                                OPERATOR));
    }

    private Stream<Run> open(Set<Integer> seriesIds) {
        return lab.bean(Runs.class).open().stream().filter(run -> seriesIds.contains(run.seriesId()));
    }

    private List<Integer> rigIds(DemoSeries series) {
        return lab.bean(Rigs.class).all().stream()
                .filter(rig -> series.rigs().contains(rig.name()))
                .map(Rig::id)
                .sorted()
                .toList();
    }

    /** Adds whichever series the lab does not have yet, and returns the ids of all. */
    private Set<Integer> seed(String password) {
        Catalogue catalogue = lab.bean(Catalogue.class);
        Runs runs = lab.bean(Runs.class);
        Project project = runs.first()
                .map(first -> catalogue.sample(first.sampleId()).project())
                .orElseGet(() -> {
                    lab.bean(LabProfile.class).save(new Letterhead("Sanjiku demo laboratory", null));
                    return catalogue.add(new Catalogue.NewProject(
                            catalogue
                                    .add(new Catalogue.NewClient("Demo client"))
                                    .id(),
                            "River embankment (demo)"));
                });
        Set<Integer> seriesIds = new HashSet<>();
        for (DemoSeries series : DemoSeries.ALL) {
            if (rigIds(series).isEmpty()) {
                series.rigs().forEach(name -> lab.bean(Rigs.class).register(new Rigs.NewRig(name)));
                lab.bean(Scheduler.class)
                        .queue(
                                catalogue.add(project.id(), series.sample()).id(),
                                series.on(rigIds(series)),
                                Role.MANAGER.key());
            }
            runs.firstOn(rigIds(series).get(0)).map(Run::seriesId).ifPresent(seriesIds::add);
        }
        DemoImports.add(lab, project);
        for (Role role : Role.values()) {
            lab.bean(Accounts.class)
                    .resetDemoAccount(role, password, project.client().id());
        }
        return seriesIds;
    }

    private void play(Set<Integer> seriesIds) {
        attempt(() -> open(seriesIds).forEach(run -> attempt(() -> attend(run))));
        attempt(() -> lab.bean(Runs.class).unobserved().stream()
                .filter(run -> seriesIds.contains(run.seriesId()))
                .forEach(this::weigh));
    }

    private void release(int seriesId) {
        lab.bean(Review.class)
                .releaseFirstDraft(
                        lab.bean(Runs.class).ofSeries(seriesId).get(0).resultId(), Role.MANAGER.key());
    }

    private static void attempt(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            LOG.warn("The demo's operator will try again: {}", e.getMessage());
        }
    }

    private void attend(Run run) {
        RunControl control = lab.bean(RunControl.class);
        Progress progress = run.progress();
        if (run.awaitsMounting()) {
            Rig rig = lab.bean(Rigs.class).get(run.rigId());
            if (rig.online() && !run.findsPressurised(rig)) {
                control.confirmMounted(run.id(), OPERATOR);
            }
        } else if (progress != null && run.allowed().contains(Intervention.CONFIRM) && Hands.isDone(progress)) {
            control.intervene(run.id(), Intervention.CONFIRM, null, progress.step(), OPERATOR);
        }
    }

    private void weigh(Run run) {
        Material material =
                SoilType.among(run.plan().options()).map(Hands::material).orElse(Material.SILT);
        double weighedG = Math.round(100 * material.skeleton().dryMassG(Hands.shape(run.plan()))) / 100.0;
        Observation observation = new Observation(
                weighedG,
                (run.plan().hollow() ? "Uniform twist" : "Uniform bulging") + ", no slip surface (simulated)");
        lab.bean(ResultEditor.class).observe(run.resultId(), run.position(), observation, null, OPERATOR);
    }

    @Override
    public void close() throws IOException {
        operator.shutdown();
        for (SimulatedRig rig : rigs) {
            rig.close();
        }
    }
}
