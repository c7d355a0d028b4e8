package org.sanjiku.service.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.sanjiku.service.Lab;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Client;
import org.sanjiku.service.project.Project;
import org.sanjiku.service.project.Sample;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.result.LabProfile;
import org.sanjiku.service.result.Observation;
import org.sanjiku.service.result.ResultEditor;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.schedule.NewSeries;
import org.sanjiku.service.schedule.Scheduler;
import org.sanjiku.simulator.Soil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.transaction.support.TransactionTemplate;

/** Fills an empty lab, starts its rigs, and plays the operator for the first series. On a kept folder it carries on. */
public final class DemoLab implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoLab.class);
    private static final Soil SOIL = Soil.SILT;
    private static final List<NewSeries.NewSpecimen> SPECIMENS = List.of(
            new NewSeries.NewSpecimen(49.8, 100.2, 370.4, 50.0, null),
            new NewSeries.NewSpecimen(50.1, 100.4, 375.6, 100.0, null),
            new NewSeries.NewSpecimen(49.9, 100.1, 371.5, 200.0, null));
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Lab lab;
    private final List<SimulatedRig> rigs = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService operator = Executors.newSingleThreadScheduledExecutor();

    public DemoLab(Lab lab) {
        this.lab = lab;
    }

    /** Returns once the series is under way. */
    public void open(Path folder, String password, double speed) throws IOException, InterruptedException {
        Rigs registry = lab.bean(Rigs.class);
        int seriesId = lab.bean(TransactionTemplate.class).execute(status -> seed(password));
        for (Rig rig : registry.all().subList(0, SPECIMENS.size())) {
            rigs.add(new SimulatedRig(
                    lab, registry.replaceToken(rig.id()), SOIL, folder.resolve("rig-" + rig.id()), speed));
        }
        var unused = operator.scheduleWithFixedDelay(() -> play(seriesId), 0, 300, TimeUnit.MILLISECONDS);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (deadline - System.nanoTime() > 0
                && lab.bean(Runs.class).ofSeries(seriesId).stream().anyMatch(Run::awaitsMounting)) {
            Thread.sleep(100);
        }
    }

    private int seed(String password) {
        Catalogue catalogue = lab.bean(Catalogue.class);
        Runs runs = lab.bean(Runs.class);
        if (runs.first().isEmpty()) {
            lab.bean(LabProfile.class).save(new Letterhead("Sanjiku demo laboratory", null));
            Client client = catalogue.add(new Catalogue.NewClient("Demo client"));
            Project project = catalogue.add(new Catalogue.NewProject(client.id(), "River embankment (demo)"));
            Sample sample = catalogue.add(
                    project.id(),
                    new Catalogue.NewSample(
                            "T-1", "Borehole 1", 6.0, 6.8, "Sandy silt (simulated)", SOIL.particleDensity()));
            IntStream.rangeClosed(1, SPECIMENS.size())
                    .forEach(n -> lab.bean(Rigs.class).register(new Rigs.NewRig("Simulated rig " + n)));
            lab.bean(Scheduler.class)
                    .queue(
                            sample.id(),
                            new NewSeries("Trimming", null, null, null, null, SPECIMENS),
                            Role.MANAGER.key());
        }
        Run first = runs.first().orElseThrow();
        for (Role role : Role.values()) {
            lab.bean(Accounts.class)
                    .resetDemoAccount(
                            role,
                            password,
                            catalogue
                                    .sample(first.sampleId())
                                    .project()
                                    .client()
                                    .id());
        }
        return first.seriesId();
    }

    private void play(int seriesId) {
        try {
            Runs runs = lab.bean(Runs.class);
            for (Run run : runs.ofSeries(seriesId)) {
                if (run.awaitsMounting()
                        && lab.bean(Rigs.class).get(run.rigId()).online()) {
                    lab.bean(RunControl.class).confirmMounted(run.id(), Role.OPERATOR.key());
                }
            }
            for (Run run : runs.unobserved()) {
                if (run.seriesId() == seriesId) {
                    double weighedG = Math.round(100
                                    * SOIL.dryMassG(
                                            run.plan().diameterMm(), run.plan().heightMm()))
                            / 100.0;
                    Observation observation = new Observation(weighedG, "Uniform bulging, no slip surface (simulated)");
                    lab.bean(ResultEditor.class)
                            .observe(run.resultId(), run.position(), observation, null, Role.OPERATOR.key());
                }
            }
        } catch (RuntimeException e) {
            LOG.warn("The demo's operator will try again: {}", e.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        operator.shutdown();
        for (SimulatedRig rig : rigs) {
            rig.close();
        }
    }
}
