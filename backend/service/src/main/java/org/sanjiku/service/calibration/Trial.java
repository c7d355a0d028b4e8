package org.sanjiku.service.calibration;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Channel;
import org.sanjiku.service.rig.Calibration;
import org.sanjiku.service.rig.Gauge;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Unit;
import org.sanjiku.standards.calibration.Fit;
import org.sanjiku.standards.calibration.Tolerance;
import org.sanjiku.standards.reduction.Point;
import org.sanjiku.standards.report.Figure;

/**
 * A fit with its residuals judged, as it is shown and as it is kept.
 *
 * @param gainChangePct against the scale that was in force; null if that had no gain
 */
@Schema(name = "CalibrationFit")
record Trial(
        Channel scale,
        int degree,
        Tolerance specimen,
        List<Residual> points,
        boolean withinTolerance,
        @Nullable Double gainChangePct) {
    private static final double USUAL_CHANGE_PCT = 10;

    /** @param tolerance null where the standard sets none */
    record Residual(
            double reference,
            double count,
            double residual,
            @Nullable Double tolerance) {
        public boolean met() {
            return tolerance == null || Math.abs(residual) <= tolerance;
        }
    }

    static Trial of(Sheet sheet, Channel inForce) {
        int degree = requireNonNullElse(sheet.degree(), 1);
        Tolerance tolerance = sheet.tolerance();
        Fit fit = Fit.of(sheet.channel(), sheet.pairs(), degree);
        List<Residual> residuals = fit.points().stream()
                .map(point -> new Residual(
                        point.reference(),
                        point.count(),
                        fit.residual(point),
                        tolerance.at(fit, point).stream().boxed().findFirst().orElse(null)))
                .toList();
        double change = fit.gainChangePct(inForce);
        return new Trial(
                fit.scale(),
                degree,
                tolerance,
                residuals,
                residuals.stream().allMatch(Residual::met),
                Double.isFinite(change) ? change : null);
    }

    /** A gauge drifts by less; this is another sensor, another unit or a slip. */
    public boolean changesMuch() {
        return gainChangePct == null || Math.abs(gainChangePct) > USUAL_CHANGE_PCT;
    }

    public boolean judged() {
        return points.stream().anyMatch(point -> point.tolerance != null);
    }

    /** To be put right and entered anew. */
    Sheet asSheet(Calibration kept) {
        return new Sheet(
                scale.name(),
                points.stream()
                        .map(point -> new Sheet.Row(point.reference, point.count))
                        .toList(),
                degree,
                specimen.method(),
                specimen.diameterMm(),
                specimen.innerDiameterMm(),
                specimen.heightMm(),
                kept.certificate(),
                kept.instrument(),
                kept.calibratedOn(),
                kept.dueOn(),
                null,
                null);
    }

    Figure figure() {
        String unit = Gauge.of(scale.name()).unit();
        Function<String, Figure.Axis> axis = key -> new Figure.Axis(
                Text.join(Text.phrase(key), new Text.Literal(unit.isEmpty() ? "" : "(" + unit + ")")),
                Unit.NONE,
                false,
                false,
                true);
        List<Figure.Line> lines = new ArrayList<>(List.of(new Figure.Line(
                Text.phrase("calibration.residual"),
                0,
                Figure.Style.MARKS,
                points.stream()
                        .map(point -> new Point(point.reference, point.residual))
                        .toList())));
        for (int side : judged() ? List.of(1, -1) : List.<Integer>of()) {
            lines.add(new Figure.Line(
                    side > 0 ? Text.phrase("calibration.tolerance") : null,
                    -1,
                    Figure.Style.GUIDE,
                    points.stream()
                            .sorted(Comparator.comparing(Residual::reference))
                            .map(point -> new Point(point.reference, side * requireNonNull(point.tolerance)))
                            .toList()));
        }
        return new Figure(
                judged() ? specimen.clause() : "",
                Text.phrase("calibration.residuals"),
                axis.apply("calibration.reference"),
                axis.apply("calibration.residual"),
                lines,
                false,
                false);
    }
}
