package org.sanjiku.service.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.report.FigureView;
import org.sanjiku.standards.reduction.Trace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * What a run's page shows. A short run is reduced whole for each look. A long one is drawn from its outline;  its verdicts and its 3t construction need every reading, so they are worked out in the background and may be some minutes old.
 */
@Service
class RunCurves implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunCurves.class);

    /** A watched run takes no more than a tenth of one core. */
    private static final int REST = 9;

    private final RunData data;
    private final Readings readings;
    private final Outline outline;
    private final ExecutorService judge = Executors.newSingleThreadExecutor();
    private final Map<Integer, Judged> judged = new ConcurrentReferenceHashMap<>();
    private final Set<Integer> judging = ConcurrentHashMap.newKeySet();

    /** @param of the run's state and setup at the time */
    private record Judged(List<Object> of, LiveCurves all, long restsUntilNanos) {}

    RunCurves(RunData data, Readings readings, Outline outline) {
        this.data = data;
        this.readings = readings;
        this.outline = outline;
    }

    LiveCurves whole(Run run) {
        return LiveCurves.of(run, data.of(run), null);
    }

    LiveCurves forPage(Run run) {
        if (outline.covered(run.id()) <= Outline.FEW) {
            return whole(run);
        }
        Dataset.Specimen specimen = data.of(run);
        long count = outline.count(run.id());
        List<Object> state = List.of(run.state(), specimen.setup());
        Judged last = judged(run, specimen).orElse(null);
        if ((last == null
                        || (last.all.readings() != count
                                && (run.state().isOver() || System.nanoTime() - last.restsUntilNanos > 0)))
                && judging.add(run.id())) {
            judge.execute(() -> judge(run, specimen, state));
        }
        LiveCurves drawn = drawn(run, specimen, null, null);
        return new LiveCurves(
                drawn.figures(),
                drawn.shear(),
                count,
                drawn.elapsedMin(),
                drawn.problem(),
                last == null ? List.of() : last.all.verdicts(),
                last == null ? 0 : last.all.readings());
    }

    private Optional<Judged> judged(Run run, Dataset.Specimen specimen) {
        return Optional.ofNullable(judged.get(run.id()))
                .filter(last -> last.of.equals(List.of(run.state(), specimen.setup())));
    }

    private LiveCurves drawn(
            Run run, Dataset.Specimen specimen, Outline.@Nullable Focus focus, Trace.@Nullable Window window) {
        return LiveCurves.of(run, outlined(run, specimen, focus), window)
                .constructedAs(judged(run, specimen).map(Judged::all).orElse(null));
    }

    private void judge(Run run, Dataset.Specimen specimen, List<Object> state) {
        try {
            long began = System.nanoTime();
            LiveCurves all = LiveCurves.of(run, specimen, null);
            judged.put(run.id(), new Judged(state, all, System.nanoTime() + REST * (System.nanoTime() - began)));
        } catch (RuntimeException e) {
            LOG.warn("The verdicts of run {} could not be worked out: {}", run.id(), e.toString());
        } finally {
            judging.remove(run.id());
        }
    }

    /** @param window the range of x to be seen in detail, if any */
    Optional<FigureView> figure(Run run, int number, Trace.@Nullable Window window) {
        Dataset.Specimen specimen = data.of(run);
        LiveCurves curves = outline.covered(run.id()) <= Outline.FEW
                ? LiveCurves.of(run, specimen, window)
                : drawn(
                        run,
                        specimen,
                        window == null ? null : LiveCurves.focus(run, outlined(run, specimen, null), number, window),
                        window);
        return curves.figures().stream()
                .filter(figure -> figure.number() == number)
                .findFirst();
    }

    private Dataset.Specimen outlined(Run run, Dataset.Specimen specimen, Outline.@Nullable Focus focus) {
        long count = outline.covered(run.id());
        return new Dataset.Specimen(
                specimen.place(),
                specimen.setup(),
                sink -> readings.forEach(run.id(), part -> outline.rows(part, count, focus), sink),
                null);
    }

    @Override
    public void close() {
        judge.shutdownNow();
    }
}
