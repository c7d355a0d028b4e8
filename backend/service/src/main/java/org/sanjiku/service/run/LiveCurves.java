package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.report.FigureView;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.method.Method;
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
 * A run's curves and values as far as its readings go.
 *
 * @param shear the latest values of shear
 * @param problem why the readings cannot be reduced, if they cannot
 */
record LiveCurves(
        List<FigureView> figures,
        Map<String, Double> shear,
        long readings,
        double elapsedMin,
        @Nullable String problem) {
    private static final List<Quantity> PRESSURES =
            List.of(Quantity.CELL_PRESSURE, Quantity.BACK_PRESSURE, Quantity.PORE_PRESSURE);

    static LiveCurves of(Method method, Dataset.Specimen specimen) {
        Builder builder = new Builder(method, specimen.setup());
        specimen.readings().accept(builder::accept);
        return builder.build();
    }

    private static final class Builder {
        private final Layout layout;
        private final Reducer reducer;
        private final List<Trace> pressures =
                PRESSURES.stream().map(pressure -> new Trace(false)).toList();
        private long count;
        private double minutes;
        private @Nullable String problem;

        Builder(Method method, Setup setup) {
            layout = method.layout(method.drainage(setup));
            reducer = method.reducer(setup);
        }

        void accept(Measurement measurement) {
            count++;
            minutes = requireNonNull(measurement.channels().get(Quantity.CLOCK)) / 60;
            for (int i = 0; i < PRESSURES.size(); i++) {
                Double kpa = measurement.channels().get(PRESSURES.get(i));
                if (kpa != null) {
                    pressures.get(i).add(minutes, kpa);
                }
            }
            try {
                if (problem == null) {
                    reducer.accept(measurement);
                }
            } catch (InvalidInput e) {
                problem = e.getMessage();
            }
        }

        LiveCurves build() {
            List<Figure> figures = new ArrayList<>();
            figures.add(new Figure(
                    "",
                    Text.phrase("live.pressures"),
                    Figure.Axis.of(Quantity.ELAPSED, false, false),
                    new Figure.Axis(Text.phrase("live.pressure"), Unit.KPA, false, false, true),
                    IntStream.range(0, PRESSURES.size())
                            .mapToObj(i -> new Figure.Line(
                                    PRESSURES.get(i).title(),
                                    i,
                                    Figure.Style.CURVE,
                                    pressures.get(i).points()))
                            .toList(),
                    false,
                    false));
            figures.add(Figures.construction("", Map.of("", reducer.consolidation())));
            Map<Curve, List<Point>> curves = reducer.curves();
            for (Item.Plot plot : layout.items(Item.Plot.class)) {
                if (plot.curve().stage() == Stage.SHEAR) {
                    figures.add(Figure.of(
                            "",
                            plot.curve(),
                            plot.downward(),
                            List.of(new Figure.Line(
                                    null, 0, Figure.Style.CURVE, requireNonNull(curves.get(plot.curve()))))));
                }
            }
            return new LiveCurves(
                    IntStream.range(0, figures.size())
                            .mapToObj(i -> FigureView.of(i + 1, figures.get(i), Words.in(Language.EN)))
                            .toList(),
                    reducer.lastShear().values().stream()
                            .collect(Collectors.toMap(value -> value.quantity().key(), Value::number)),
                    count,
                    minutes,
                    problem);
        }
    }
}
