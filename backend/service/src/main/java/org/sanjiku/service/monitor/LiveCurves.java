package org.sanjiku.service.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.report.FigureView;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.web.PageLanguage;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.LiveLayout;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.reduction.Reducer;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.reduction.Trace;
import org.sanjiku.standards.report.Figure;
import org.sanjiku.standards.report.Figures;

/**
 * A run's curves, values and verdicts as far as its readings go.
 *
 * @param shear the latest values of shear
 * @param judged how many readings the verdicts cover
 * @param problem why the readings cannot be reduced, if they cannot
 */
record LiveCurves(
        List<FigureView> figures,
        Map<String, Double> shear,
        long readings,
        double elapsedMin,
        @Nullable Sentence problem,
        List<Verdict> verdicts,
        long judged) {
    private static final int PRESSURES = 1;
    private static final int CONSTRUCTION = 2;
    private static final int FIRST_PLOT = 3;

    /** @param verdict met, not_met, not_measurable, or pending while it is too early to say */
    record Verdict(Assessment assessment, String verdict) {}

    /** @param window the range of x that every figure is narrowed to, if any */
    static LiveCurves of(Run run, Dataset.Specimen specimen, Trace.@Nullable Window window) {
        Builder builder = new Builder(run, specimen.setup(), window);
        specimen.readings().accept(builder::accept);
        return builder.build();
    }

    /** The readings between which a figure's curve passes through a range of x; null if it never does. */
    static Outline.@Nullable Focus focus(Run run, Dataset.Specimen specimen, int number, Trace.Window window) {
        Builder builder = new Builder(run, specimen.setup(), null);
        Curve curve = number == CONSTRUCTION
                ? new Curve(Stage.CONSOLIDATION, Quantity.ELAPSED, Quantity.ELAPSED, true)
                : builder.plots().stream()
                        .skip(Math.max(0, (long) number - FIRST_PLOT))
                        .findFirst()
                        .map(Item.Plot::curve)
                        .orElse(null);
        double[] x = {Double.NaN};
        builder.reducer.tell((stage, row) -> x[0] =
                curve != null && stage == curve.stage() && row.has(curve.x()) ? row.number(curve.x()) : Double.NaN);
        List<Point> places = new ArrayList<>();
        specimen.readings().accept(measurement -> {
            x[0] = Double.NaN;
            builder.accept(measurement);
            if (number == PRESSURES || !Double.isNaN(x[0])) {
                places.add(new Point(number == PRESSURES ? builder.minutes : x[0], (double) measurement.place()));
            }
        });
        // The second figure counts from the last step of loading.
        List<Point> lastStep = builder.reducer.consolidation().lastStep();
        double origin = number == CONSTRUCTION && !lastStep.isEmpty()
                ? places.get(places.size() - 1).x()
                        - lastStep.get(lastStep.size() - 1).x()
                : 0;
        LongSummaryStatistics touching = IntStream.range(1, places.size())
                .mapToObj(i -> places.subList(i - 1, i + 1))
                .filter(pair -> Math.max(pair.get(0).x(), pair.get(1).x()) >= origin + window.from()
                        && Math.min(pair.get(0).x(), pair.get(1).x()) <= origin + window.to())
                .flatMap(List::stream)
                .mapToLong(place -> (long) place.y())
                .summaryStatistics();
        return touching.getCount() == 0 ? null : new Outline.Focus(touching.getMin(), touching.getMax());
    }

    /** With the 3t construction of a reduction of every reading in place of its own, or with none. */
    LiveCurves constructedAs(@Nullable LiveCurves all) {
        List<FigureView> views = figures.stream()
                .map(view -> view.number() == CONSTRUCTION ? construction(view.figure(), all) : view)
                .toList();
        return new LiveCurves(views, shear, readings, elapsedMin, problem, verdicts, judged);
    }

    private static FigureView construction(Figure own, @Nullable LiveCurves all) {
        List<Figure.Line> lines = Stream.concat(
                        own.lines().stream().limit(1),
                        Stream.ofNullable(all)
                                .flatMap(its -> its.figures.stream())
                                .filter(view -> view.number() == CONSTRUCTION)
                                .flatMap(view -> view.figure().lines().stream().skip(1)))
                .toList();
        return FigureView.of(
                CONSTRUCTION,
                new Figure(own.clause(), own.title(), own.x(), own.y(), lines, own.round(), own.wide()),
                PageLanguage.words());
    }

    public List<Verdict> unmet() {
        return verdicts.stream()
                .filter(line -> line.verdict.equals(Assessment.Status.NOT_MET.key()))
                .toList();
    }

    private static final class Builder {

        private final Layout layout;
        private final LiveLayout live;
        private final Reducer reducer;
        private final Run run;
        private final Method method;
        private final List<Quantity> drawn;
        private final List<Trace> pressures;
        private Stage reached = Stage.SATURATION;
        private long count;
        private double minutes;
        private @Nullable Sentence problem;

        Builder(Run run, Setup setup, Trace.@Nullable Window window) {
            this.run = run;
            method = Methods.withCode(run.method());
            live = run.plan().rules().live();
            drawn = live.pressures();
            pressures = drawn.stream().map(pressure -> new Trace(false, window)).toList();
            layout = method.layout(method.drainage(setup));
            reducer = method.reducer(setup);
            Optional.ofNullable(window).ifPresent(reducer::narrow);
        }

        void accept(Measurement measurement) {
            count++;
            reached = measurement.stage().compareTo(reached) > 0 ? measurement.stage() : reached;
            minutes = requireNonNull(measurement.channels().get(Quantity.CLOCK)) / 60;
            for (int i = 0; i < drawn.size(); i++) {
                Double kpa = measurement.channels().get(drawn.get(i));
                if (kpa != null && !measurement.garbage().contains(drawn.get(i))) {
                    pressures.get(i).add(minutes, kpa);
                }
            }
            try {
                if (problem == null) {
                    reducer.accept(measurement);
                }
            } catch (InvalidInput e) {
                problem = e.sentence();
            }
        }

        /** From the third figure on. */
        List<Item.Plot> plots() {
            return layout.items(Item.Plot.class).stream()
                    .filter(plot -> plot.curve().stage() == Stage.SHEAR
                            || live.watched()
                                    .contains(List.of(
                                            plot.curve().x(), plot.curve().y())))
                    .toList();
        }

        LiveCurves build() {
            // A figure keeps its number, whichever others the method has.
            Map<Integer, Figure> figures = new TreeMap<>();
            if (!drawn.isEmpty()) {
                figures.put(
                        PRESSURES,
                        new Figure(
                                "",
                                Text.phrase("live.pressures"),
                                Figure.Axis.of(Quantity.ELAPSED, false, false),
                                new Figure.Axis(Text.phrase("live.pressure"), Unit.KPA, false, false, true),
                                IntStream.range(0, drawn.size())
                                        .mapToObj(i -> new Figure.Line(
                                                drawn.get(i).title(),
                                                i,
                                                Figure.Style.CURVE,
                                                pressures.get(i).points()))
                                        .toList(),
                                false,
                                false));
            }
            if (run.plan().rules().facts().consolidates()) {
                figures.put(CONSTRUCTION, Figures.construction("", Map.of("", reducer.consolidation())));
            }
            int number = FIRST_PLOT;
            Map<Curve, List<Point>> curves = reducer.curves();
            for (Item.Plot plot : plots()) {
                figures.put(
                        number++,
                        Figure.of(
                                "",
                                plot.curve(),
                                plot.downward(),
                                List.of(new Figure.Line(
                                        null, 0, Figure.Style.CURVE, requireNonNull(curves.get(plot.curve()))))));
            }
            return new LiveCurves(
                    figures.entrySet().stream()
                            .map(each -> FigureView.of(each.getKey(), each.getValue(), PageLanguage.words()))
                            .toList(),
                    reducer.lastShear().values().stream()
                            .collect(Collectors.toMap(value -> value.quantity().key(), Value::number)),
                    count,
                    minutes,
                    problem,
                    problem == null ? verdicts() : List.of(),
                    count);
        }

        /** A test that is past its shear has the verdicts of its report. */
        private List<Verdict> verdicts() {
            try {
                return method
                        .checks(
                                reached == Stage.UNLOADING
                                                && run.progress() != null
                                                && !run.progress().aborting()
                                        ? reducer.finish()
                                        : reducer.soFar())
                        .assessments()
                        .stream()
                        .map(each -> new Verdict(
                                each,
                                !run.state().isOver() && each.isPending(reached)
                                        ? "pending"
                                        : each.status().key()))
                        .toList();
            } catch (InvalidInput e) {
                return List.of(); // The result's page says why there is no report.
            }
        }
    }
}
