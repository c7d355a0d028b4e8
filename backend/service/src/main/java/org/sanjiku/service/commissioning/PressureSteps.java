package org.sanjiku.service.commissioning;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.protocol.Names.AIR_REGULATOR;
import static org.sanjiku.protocol.Names.AXIAL_LOAD_N;
import static org.sanjiku.protocol.Names.BACK_REGULATOR;
import static org.sanjiku.protocol.Names.CELL_REGULATOR;
import static org.sanjiku.protocol.Names.DRAINAGE_VALVE;
import static org.sanjiku.protocol.Names.INNER_REGULATOR;
import static org.sanjiku.protocol.Names.VACUUM_REGULATOR;
import static org.sanjiku.service.commissioning.Notes.fixed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.calc.Text;

/** Tries each regulator up and down. The cell pressure comes first, and stays above the others while they are tried. */
final class PressureSteps {
    private static final double KPA_PER_MIN = 100;
    private static final double TOP_KPA = 200;

    /** The first pressure, which shows the gauge's sign. */
    private static final double FIRST_KPA = 20;

    /** A regulator with a smaller range gives too little to measure by. */
    private static final double LEAST_RANGE_KPA = 70;

    /** A gauge that falls by this much while its regulator rises is swapped. */
    private static final double FALL_KPA = 3;

    /** How near a pressure must come to count as there. The agent's trim can leave more than the standards allow. */
    private static final double NEAR_KPA = 10;

    /** For the agent's trim to do its work. */
    private static final double SETTLING_S = 30;

    private static final String HIGHEST_KPA = "highest_kpa.";

    private final Capabilities rig;
    private final CellContents contents;
    private final PressureFindings findings;

    /** The hollow's regulator goes with the cell's, since no specimen parts the two. Empty if the cell's cannot be tried. */
    private final List<String> cell;

    private final List<String> others;

    /** Where a regulator stands in its round. */
    enum Point {
        FIRST,
        UP,
        TOP,
        DOWN,
        ZERO
    }

    PressureSteps(Capabilities rig, CellContents contents) {
        this.rig = rig;
        this.contents = contents;
        cell = canTry(CELL_REGULATOR)
                ? Stream.of(CELL_REGULATOR, INNER_REGULATOR)
                        .filter(this::canTry)
                        .toList()
                : List.of();
        others = cell.isEmpty()
                ? List.of()
                : Stream.of(BACK_REGULATOR, AIR_REGULATOR, VACUUM_REGULATOR)
                        .filter(this::canTry)
                        .toList();
        findings = new PressureFindings(rig, contents, !cell.isEmpty(), others.contains(BACK_REGULATOR));
    }

    static String gauge(String regulator) {
        return regulator + "_kpa";
    }

    private boolean canTry(String regulator) {
        return rig.channels().contains(gauge(regulator))
                && rig.regulators().getOrDefault(regulator, 0.0) >= LEAST_RANGE_KPA;
    }

    private double greatestKpa(List<String> group) {
        return group.stream()
                .mapToDouble(name -> requireNonNull(rig.regulators().get(name)))
                .min()
                .orElse(0);
    }

    /** Each stays clear of the end of its range, where the agent could no longer trim it. */
    private double topKpa(List<String> group) {
        double wanted = group.equals(cell) ? TOP_KPA : 0.75 * topKpa(cell);
        return 10 * Math.floor(Math.min(wanted, 0.9 * greatestKpa(group)) / 10);
    }

    /** With an empty cell the valve stays shut, or the cell's water would run into the burette. */
    Map<String, Boolean> valve(boolean open) {
        return rig.valves().contains(DRAINAGE_VALVE)
                ? Map.of(DRAINAGE_VALVE, open && contents != CellContents.EMPTY)
                : Map.of();
    }

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        if (!cell.isEmpty()) {
            steps.add(new Standstill(rig, findings::beforePressure));
            Stream.of(Point.FIRST, Point.UP, Point.TOP).forEach(point -> steps.add(new Hold(cell, point)));
            others.forEach(
                    name -> Stream.of(Point.values()).forEach(point -> steps.add(new Hold(List.of(name), point))));
            steps.add(new Hold(cell, Point.DOWN));
        }
        return steps;
    }

    void noteSkipped(Notes notes) {
        Set<String> names = new LinkedHashSet<>(List.of(CELL_REGULATOR, BACK_REGULATOR));
        names.addAll(new TreeSet<>(rig.regulators().keySet()));
        names.removeAll(cell);
        names.removeAll(others);
        names.forEach(name -> notes.skipped(name, whyNot(name)));
        findings.noteSkipped(notes);
    }

    private Text.Phrase whyNot(String regulator) {
        if (!rig.regulators().containsKey(regulator)) {
            return Text.phrase("commissioning.absent");
        }
        if (!List.of(CELL_REGULATOR, INNER_REGULATOR, BACK_REGULATOR, AIR_REGULATOR, VACUUM_REGULATOR)
                .contains(regulator)) {
            return Text.phrase("commissioning.unknown_part");
        }
        if (!rig.channels().contains(gauge(regulator))) {
            return Text.phrase("commissioning.no_gauge", gauge(regulator));
        }
        return canTry(regulator)
                ? Text.phrase("commissioning.needs_cell")
                : Text.phrase("commissioning.small_range", fixed(LEAST_RANGE_KPA, 0));
    }

    private List<String> raised(Notes notes) {
        return Stream.concat(cell.stream(), others.stream())
                .filter(name -> notes.has(HIGHEST_KPA + name))
                .toList();
    }

    private final class Hold extends Step {
        private final List<String> group;
        private final Point point;
        private final double targetKpa;

        Hold(List<String> group, Point point) {
            super(group.get(0), Text.phrase("commissioning.step.pressure", fixed(targetKpa(group, point), 0)));
            this.group = group;
            this.point = point;
            targetKpa = targetKpa(group, point);
        }

        @Override
        Command command(Notes notes, Map<String, Double> values) {
            Map<String, Action> actions = new HashMap<>();
            SafeLimits limits = new SafeLimits(rig, notes).underPressure(topKpa(cell));
            for (String name : group) {
                notes.memory.merge(HIGHEST_KPA + name, targetKpa, Math::max);
                actions.put(name, new Action.Ramp(targetKpa, KPA_PER_MIN));
            }
            for (String name : raised(notes)) {
                // A regulator at 0 brings its gauge to 0, which may lie below the rest.
                double restKpa = notes.rest(gauge(name));
                limits.between(
                        gauge(name),
                        -FALL_KPA - 1 - (point == Point.FIRST && group.contains(name) ? 0 : Math.max(0, restKpa)),
                        notes.get(HIGHEST_KPA + name) + 2 * NEAR_KPA - restKpa);
            }
            // The back pressure rises once behind an open valve and once behind a shut one.
            boolean shut = part.equals(BACK_REGULATOR) && (point == Point.TOP || point == Point.DOWN);
            boolean open = !shut && (group.equals(cell) || part.equals(BACK_REGULATOR));
            return new Command(actions, valve(open), Map.of(), limits.list(), null);
        }

        private List<String> swapped(Notes notes, Map<String, Double> values) {
            return group.stream()
                    .map(PressureSteps::gauge)
                    .filter(gauge -> point == Point.FIRST && notes.change(values, gauge) < -FALL_KPA)
                    .toList();
        }

        @Override
        boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
            double nearKpa = point == Point.FIRST ? NEAR_KPA / 2 : NEAR_KPA;
            return !swapped(notes, values).isEmpty()
                    || group.stream()
                            .allMatch(name -> Math.abs(requireNonNull(values.get(gauge(name))) - targetKpa) <= nearKpa);
        }

        @Override
        double patienceS() {
            return 120 + 60 * TOP_KPA / KPA_PER_MIN;
        }

        @Override
        OptionalDouble settlingS() {
            return switch (point) {
                case FIRST -> OptionalDouble.empty();
                case ZERO -> OptionalDouble.of(0);
                default -> OptionalDouble.of(SETTLING_S);
            };
        }

        @Override
        List<String> traced() {
            return point == Point.FIRST
                    ? List.of()
                    : Stream.concat(rig.channels().stream(), group.stream().map(Sample::output))
                            .toList();
        }

        @Override
        void conclude(Notes notes, Trace trace, Map<String, Double> values) {
            for (String gauge : swapped(notes, values)) {
                notes.swappedGauge(gauge);
                notes.problem(gauge, Text.phrase("commissioning.pressure_left"));
                notes.fail();
            }
            if (point == Point.FIRST) {
                findings.first(notes, part, values);
            } else if (point != Point.ZERO) {
                group.forEach(name -> findings.held(notes, name, point, targetKpa, trace));
            }
        }
    }

    private double targetKpa(List<String> group, Point point) {
        return switch (point) {
            case FIRST -> Math.min(FIRST_KPA, topKpa(group) / 4);
            case UP, DOWN -> topKpa(group) / 2;
            case TOP -> topKpa(group);
            case ZERO -> 0;
        };
    }

    /** All fall at one rate, so the lower ones reach zero before the cell pressure does. */
    Step release() {
        return new Step("rig", Text.phrase("commissioning.step.release")) {
            @Override
            Command command(Notes notes, Map<String, Double> values) {
                Map<String, Action> actions = new HashMap<>();
                raised(notes).forEach(name -> actions.put(name, new Action.Ramp(0, KPA_PER_MIN)));
                return new Command(
                        actions,
                        valve(true),
                        Map.of(),
                        new SafeLimits(rig, notes).forRelease(topKpa(cell), values),
                        null);
            }

            /** A failed gauge may read zero at once, so the ramp is also given its time. */
            @Override
            boolean arrived(Notes notes, Map<String, Double> values, double obeyedS) {
                return raised(notes).stream()
                        .allMatch(name -> obeyedS >= SETTLING_S / 3 + 60 * notes.get(HIGHEST_KPA + name) / KPA_PER_MIN
                                && Math.abs(requireNonNull(values.get(gauge(name))))
                                        <= SafeLimits.SWAPPED_KPA + Math.abs(notes.rest(gauge(name))));
            }

            @Override
            double patienceS() {
                return 300 + 60 * TOP_KPA / KPA_PER_MIN;
            }

            @Override
            void conclude(Notes notes, Trace trace, Map<String, Double> values) {
                if (rig.channels().contains(AXIAL_LOAD_N)) {
                    double leftN = Math.abs(notes.change(values, AXIAL_LOAD_N));
                    if (leftN > 2 * new SafeLimits(rig, notes).contactN()) {
                        notes.problem(AXIAL_LOAD_N, Text.phrase("commissioning.load_left", fixed(leftN, 0)));
                    }
                }
            }
        };
    }
}
