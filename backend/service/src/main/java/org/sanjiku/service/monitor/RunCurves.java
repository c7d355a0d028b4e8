package org.sanjiku.service.monitor;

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
import org.sanjiku.service.run.Readings;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunData;
import org.sanjiku.service.run.RunState;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Trace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * What a run's page shows. A short run is reduced whole for each look, and a long one is drawn from its outline. Its verdicts
 * and its 3t construction need every reading, so they are worked out in the background and may be some minutes old.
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

    private record Judged(Basis basis, LiveCurves all, long restsUntilNanos) {}

    /** What verdicts rest on, apart from the readings. */
    private record Basis(RunState state, Setup setup) {}

    /** One look at a run.
     *
     * @param covered by its outline
     */
    private record Look(Run run, Dataset.Specimen specimen, long covered) {
        boolean isShort() {
            return covered <= Outline.FEW;
        }

        Basis basis() {
            return new Basis(run.state(), specimen.setup());
        }
    }

    RunCurves(RunData data, Readings readings, Outline outline) {
        this.data = data;
        this.readings = readings;
        this.outline = outline;
    }

    LiveCurves whole(Run run) {
        return LiveCurves.of(run, data.of(run), null);
    }

    private Look look(Run run) {
        return new Look(run, data.of(run), outline.covered(run.id()));
    }

    LiveCurves forPage(Run run) {
        Look look = look(run);
        if (look.isShort()) {
            return LiveCurves.of(run, look.specimen, null);
        }
        long count = outline.count(run.id());
        Judged last = judged(look).orElse(null);
        if ((last == null
                        || (last.all.readings() != count
                                && (run.state().isOver() || System.nanoTime() - last.restsUntilNanos > 0)))
                && judging.add(run.id())) {
            judge.execute(() -> judge(look));
        }
        LiveCurves drawn = drawn(look, null, null);
        return new LiveCurves(
                drawn.figures(),
                drawn.shear(),
                count,
                drawn.elapsedMin(),
                drawn.problem(),
                last == null ? List.of() : last.all.verdicts(),
                last == null ? 0 : last.all.readings());
    }

    private Optional<Judged> judged(Look look) {
        return Optional.ofNullable(judged.get(look.run.id())).filter(last -> last.basis.equals(look.basis()));
    }

    private void judge(Look look) {
        try {
            long began = System.nanoTime();
            LiveCurves all = LiveCurves.of(look.run, look.specimen, null);
            judged.put(
                    look.run.id(),
                    new Judged(look.basis(), all, System.nanoTime() + REST * (System.nanoTime() - began)));
        } catch (RuntimeException e) {
            LOG.warn("The verdicts of run {} could not be worked out: {}", look.run.id(), e.toString());
        } finally {
            judging.remove(look.run.id());
        }
    }

    /** @param window the range of x to be seen in detail, if any */
    Optional<FigureView> figure(Run run, int number, Trace.@Nullable Window window) {
        Look look = look(run);
        LiveCurves curves = look.isShort()
                ? LiveCurves.of(run, look.specimen, window)
                : drawn(
                        look,
                        window == null ? null : LiveCurves.focus(run, outlined(look, null), number, window),
                        window);
        return curves.figures().stream()
                .filter(figure -> figure.number() == number)
                .findFirst();
    }

    private LiveCurves drawn(Look look, Outline.@Nullable Focus focus, Trace.@Nullable Window window) {
        return LiveCurves.of(look.run, outlined(look, focus), window)
                .constructedAs(judged(look).map(Judged::all).orElse(null));
    }

    private Dataset.Specimen outlined(Look look, Outline.@Nullable Focus focus) {
        return new Dataset.Specimen(
                look.specimen.where(),
                look.specimen.setup(),
                sink -> readings.forEach(look.run.id(), part -> outline.rows(part, look.covered, focus), sink),
                null);
    }

    @Override
    public void close() {
        judge.shutdownNow();
    }
}
