package org.sanjiku.standards.reduction;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;

/**
 * The deviator stress before shear, in each stage where it was furthest from zero. It counts from the record's first load, when
 * nothing presses on the specimen yet. Uplift is taken off, and as much as the piston's friction could be.
 */
public final class PistonLoad {
    /** The zero is the median of this many, where the record begins before the test does. */
    private static final int ZERO_READINGS = 5;

    /** A free piston is clear of the cap for days, so a load that changes no faster than this is the load cell's drift. */
    private static final double DRIFT_N_PER_S = 2.0 / 3600;

    /** Points are (minutes into the stage, N). */
    private final Map<Stage, Point> furthest = new EnumMap<>(Stage.class);

    private final Map<Stage, Double> startS = new EnumMap<>(Stage.class);
    private final double upliftPerKpa;
    private final double frictionN;
    private final boolean oneZero;
    private final boolean free;
    private double lastS = Double.NaN;
    private final List<Double> first = new ArrayList<>();
    private double zeroN;

    /** @param oneZero whether the load cell is known not to have been zeroed between the stages. If not, only consolidation is followed */
    PistonLoad(Map<Quantity, Value> given, boolean oneZero, boolean free) {
        this.oneZero = oneZero;
        this.free = free;
        upliftPerKpa = number(given, Quantity.UPLIFT_AREA) / 1000;
        frictionN = number(given, Quantity.PISTON_FRICTION);
    }

    private static double number(Map<Quantity, Value> given, Quantity quantity) {
        Value value = given.get(quantity);
        return value == null ? 0 : value.number();
    }

    void accept(Measurement reading) {
        Stage stage = reading.stage();
        if (stage.compareTo(Stage.SHEAR) >= 0 || (!oneZero && stage != Stage.CONSOLIDATION)) {
            return;
        }
        Map<Quantity, Double> channels = reading.channels();
        double loadN = channels.getOrDefault(Quantity.LOAD_GAUGE, Double.NaN)
                - upliftPerKpa * channels.getOrDefault(Quantity.CELL_PRESSURE, Double.NaN);
        double timeS = channels.getOrDefault(Quantity.CLOCK, Double.NaN);
        double minutes = (timeS - startS.computeIfAbsent(stage, none -> timeS)) / 60;
        if (Double.isNaN(loadN)) {
            return;
        }
        if (first.size() < (oneZero && stage == Stage.SATURATION ? ZERO_READINGS : 1)) {
            first.add(loadN);
            zeroN = first.stream().sorted().toList().get(first.size() / 2);
        } else {
            double driftN = free && timeS > lastS ? DRIFT_N_PER_S * (timeS - lastS) : 0;
            zeroN += Math.max(-driftN, Math.min(driftN, loadN - zeroN));
            double forceN = Math.copySign(Math.max(0, Math.abs(loadN - zeroN) - frictionN), loadN - zeroN);
            furthest.merge(
                    stage, new Point(minutes, forceN), (was, now) -> Math.abs(now.y()) > Math.abs(was.y()) ? now : was);
        }
        lastS = timeS;
    }

    /** Minutes into the stage, and N; empty if the stage has no load to compare. */
    public Optional<Point> furthest(Stage stage) {
        return Optional.ofNullable(furthest.get(stage));
    }
}
