package org.sanjiku.standards.reduction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;

/** Takes a specimen's readings in order, and keeps only what its results need. */
public final class Reducer {
    /** A jump of the load between two stages that is worth more than this is no noise. */
    private static final double LOAD_JUMP_KPA = 1;

    private final Setup setup;
    private final Recipe recipe;
    private final boolean fromRig;
    private final Ledger specimen = new Ledger();
    private final StagePass consolidation;
    private final StagePass shear;
    private final LoadSteps steps;
    private final ShearCourse course;
    private final Map<Curve, Trace> traces = new LinkedHashMap<>();
    private final Provenance.Tally tally = new Provenance.Tally();
    private final SetAside setAside = new SetAside();
    private final List<Finding> findings;
    private final Conduct conduct;
    private @Nullable BCheck bCheck;
    private @Nullable Stage stage;
    private boolean shearBegun;
    private boolean unusedConsolidation;
    private BiConsumer<Stage, Ledger> listener = (of, row) -> {};

    public Reducer(Setup setup, Recipe recipe, Collection<Curve> curves) {
        this.setup = setup;
        this.recipe = recipe;
        fromRig = setup.has(Option.SETUP_FROM_READINGS)
                || setup.has(Option.FREE_PISTON)
                || setup.numbering() == Setup.Numbering.SEQ;
        findings = new ArrayList<>(setup.findings());
        setup.given().values().forEach(specimen::put);
        recipe.shear.watch(recipe.peak.gauge());
        consolidation = new StagePass(Stage.CONSOLIDATION, recipe.consolidation, specimen, fromRig);
        shear = new StagePass(Stage.SHEAR, recipe.shear, specimen, fromRig);
        steps = new LoadSteps(recipe.stepKeys, recipe.drainage);
        course = new ShearCourse(recipe.peak, specimen);
        boolean numbered = setup.numbering() == Setup.Numbering.SEQ;
        conduct = new Conduct(
                new StageRecord(
                        numbered,
                        Quantity.CELL_PRESSURE,
                        Quantity.INNER_PRESSURE,
                        Quantity.BACK_PRESSURE,
                        Quantity.AIR_PRESSURE,
                        Quantity.PORE_PRESSURE,
                        Quantity.NET_LATERAL,
                        Quantity.VOLUME_CHANGE),
                new StageRecord(
                        numbered,
                        Quantity.CELL_PRESSURE,
                        Quantity.INNER_PRESSURE,
                        Quantity.BACK_PRESSURE,
                        Quantity.AIR_PRESSURE,
                        Quantity.PORE_PRESSURE,
                        Quantity.NET_LATERAL,
                        Quantity.AXIAL_STRESS,
                        Quantity.FORCE,
                        Quantity.VOLUME_GAUGE,
                        Quantity.WATER_GAUGE,
                        recipe.peak.strain()),
                course.spacing(),
                List.of(),
                new PistonLoad(setup.given(), fromRig, setup.has(Option.FREE_PISTON)));
        curves.forEach(curve -> traces.put(curve, new Trace(curve.logarithmic())));
        specimen.compute(recipe.before.list);
    }

    /** Before the first reading: keeps only this range of each curve, in more detail. For drawing alone. */
    public void narrow(Trace.Window window) {
        traces.replaceAll((curve, whole) -> new Trace(curve.logarithmic(), window));
        steps.narrow(window);
    }

    /** Before the first reading: hands on each row of consolidation and shear, with all that was computed for it. */
    public void tell(BiConsumer<Stage, Ledger> rows) {
        listener = rows;
    }

    /** @throws InvalidInput naming the reading, if it is impossible or out of order */
    public void accept(Measurement measurement) {
        if (measurement.garbage().isEmpty()) {
            use(measurement);
        } else {
            setAside.add(measurement);
        }
        if (measurement.stage() != Stage.UNLOADING) {
            // These bear on no result, and may still be arriving when it is reported.
            tally.add(measurement);
        }
    }

    private void use(Measurement measurement) {
        if (measurement.stage() == Stage.SHEAR && !shearBegun) {
            if (recipe.consolidates) {
                closeConsolidation();
            }
            shearBegun = true;
        }
        try {
            route(measurement, Text.phrase("source." + setup.numbering().key(), measurement.place()));
        } catch (InvalidInput e) {
            throw e.in(setup.numbering().place(measurement.place()));
        }
        stage = measurement.stage();
        conduct.piston().accept(measurement);
    }

    private void route(Measurement measurement, Text source) {
        if (shearBegun && measurement.stage().compareTo(Stage.SHEAR) < 0) {
            throw new InvalidInput(
                    Sentence.of("reduction.after_shear", measurement.stage().term()));
        }
        Double displacement = measurement.channels().get(Quantity.DISPLACEMENT_GAUGE);
        if (setup.has(Option.SETUP_FROM_READINGS)
                && displacement != null
                && !specimen.has(Quantity.MOUNTED_DISPLACEMENT)) {
            specimen.put(Value.of(Quantity.MOUNTED_DISPLACEMENT, displacement, source));
        }
        if (!recipe.consolidates && measurement.stage() != Stage.SHEAR) {
            unusedConsolidation |= measurement.stage() == Stage.CONSOLIDATION;
            return;
        }
        switch (measurement.stage()) {
            case B_CHECK -> {
                if (bCheck == null || stage != Stage.B_CHECK) { // The last measurement of B is the one that counts.
                    bCheck = new BCheck(recipe.bCheck, fromRig);
                }
                bCheck.accept(measurement, source);
            }
            case CONSOLIDATION ->
                consolidation.open(measurement, source).ifPresent(row -> consolidate(row, measurement));
            case SHEAR -> shear.open(measurement, source).ifPresent(row -> shear(row, measurement));
            case SATURATION, UNLOADING -> {}
        }
    }

    private void consolidate(Ledger row, Measurement measurement) {
        if (consolidation.used() == 1) {
            specimen.computeFrom(row, recipe.before.list, null);
        }
        consolidation.compute(row);
        // A free piston that bears no force is clear of the cap, and does not tell the specimen's height.
        Ledger told =
                setup.has(Option.FREE_PISTON) && !row.has(Quantity.FORCE) ? row.without(Quantity.HEIGHT_CHANGE) : row;
        steps.accept(told);
        conduct.consolidation().accept(row, setAside.place(measurement), consolidation.isComplete(measurement));
        trace(Stage.CONSOLIDATION, told);
    }

    private void closeConsolidation() {
        if (!setup.has(Quantity.CONSOLIDATION_VOLUME_CHANGE)) {
            consolidation.requireReadings();
            consolidation.requireReadToTheEnd();
        }
        consolidation.close(consolidation.latest(), "source.stage_end");
        if (!specimen.has(Quantity.CONSOLIDATED_AREA)) {
            throw new InvalidInput(Sentence.of("reduction.no_consolidated_size"));
        }
    }

    private void shear(Ledger row, Measurement measurement) {
        if (shear.used() == 1) {
            carryLoadOver(consolidation.latest(), row);
        }
        shear.compute(row);
        course.accept(row);
        recipe.followers.forEach(follower -> follower.accept(row));
        conduct.shear().accept(row, setAside.place(measurement), shear.isComplete(measurement));
        trace(Stage.SHEAR, row);
    }

    /** Where consolidation has built up a force, zeroing the load cell before shear must not discard it. Nobody zeroes it during a run
     * on a rig, where a jump is noise.
     */
    private void carryLoadOver(Ledger before, Ledger first) {
        if (before.has(Quantity.FORCE) && !fromRig) {
            double jumpN = first.number(Quantity.LOAD_GAUGE) - before.number(Quantity.LOAD_GAUGE);
            if (1000 * Math.abs(jumpN) / specimen.number(Quantity.CONSOLIDATED_AREA) > LOAD_JUMP_KPA) {
                List<Value> readings = Stream.of(first, before)
                        .map(row -> requireNonNull(row.find(Quantity.LOAD_GAUGE)))
                        .toList();
                specimen.put(
                        new Value(Quantity.LOAD_ZERO_SHIFT, jumpN, null, readings, Text.phrase("source.load_jump")));
                findings.add(Finding.remark("load_jump", specimen.reported(Quantity.LOAD_ZERO_SHIFT)));
            }
        }
    }

    private void trace(Stage of, Ledger row) {
        listener.accept(of, row);
        traces.forEach((curve, trace) -> {
            if (curve.stage() == of && row.has(curve.x()) && row.has(curve.y())) {

                trace.add(row.number(curve.x()), row.number(curve.y()));
            }
        });
    }

    /** The curves as far as the readings go. */
    public Map<Curve, List<Point>> curves() {
        Map<Curve, List<Point>> curves = new LinkedHashMap<>();
        traces.forEach((curve, trace) -> curves.put(curve, trace.points()));
        return curves;
    }

    /** Consolidation as far as the readings go. */
    public Consolidation consolidation() {
        return steps.result(specimen.has(Quantity.START_VOLUME) ? specimen.number(Quantity.START_VOLUME) : 0);
    }

    /** The last value of each quantity in shear, so far. */
    public Ledger lastShear() {
        return shear.latest();
    }

    /** A test under way, for its checks alone. No more readings can follow. */
    public Reduced soFar() {
        return conclude(course.furthest().orElseGet(Ledger::new));
    }

    /** @throws InvalidInput if the readings give no strength */
    public Reduced finish() {
        shear.requireReadings();
        String limit = Rounding.working(recipe.peak.limitPct());
        double greatestKpa = course.failure().number(recipe.peak.stress());
        recipe.followers.forEach(follower -> follower.conclude(greatestKpa).forEach(specimen::put));
        specimen.computeFrom(course.failure(), recipe.atPeak.list, Text.phrase("source.peak", limit));
        course.greatestRatio()
                .ifPresent(row -> specimen.computeFrom(
                        row, recipe.atGreatestRatio.list, Text.phrase("source.greatest_ratio", limit)));
        return conclude(course.furthest().orElseThrow());
    }

    private Reduced conclude(Ledger furthest) {
        shear.close(furthest, "source.furthest");
        if (bCheck != null) {
            Collection<Value> values = bCheck.results();
            values.forEach(specimen::put);
            if (values.isEmpty()) {
                findings.add(Finding.remark("no_b"));
            }
        }
        Consolidation drainage = consolidation();
        ThreeT construction = drainage.construction();
        if (construction != null && construction.end() != null) {
            specimen.put(
                    Value.of(Quantity.CONSOLIDATION_TIME, construction.end().x(), source(construction)));
        }
        if (unusedConsolidation) {
            findings.add(Finding.remark("unused_consolidation"));
        }
        findings.addAll(course.findings());
        setAside.finding().ifPresent(findings::add);
        if (consolidation.incomplete() + shear.incomplete() > 0) {
            findings.add(Finding.remark("incomplete", consolidation.incomplete(), shear.incomplete()));
        }
        Map<Quantity, Ledger> extremes = new EnumMap<>(Quantity.class);
        extremes.putAll(consolidation.extremes());
        shear.extremes()
                .forEach((quantity, row) -> extremes.merge(
                        quantity, row, (a, b) -> Math.abs(b.number(quantity)) > Math.abs(a.number(quantity)) ? b : a));
        return new Reduced(
                setup,
                specimen,
                recipe.peak,
                drainage,
                furthest,
                extremes,
                curves(),
                findings,
                tally.finish(setup.numbering()),
                conduct);
    }

    private static Text source(ThreeT construction) {
        Rounding four = Rounding.figures(4);
        return construction.slope() == 0
                ? Text.phrase("source.drained_at_once")
                : Text.phrase(
                        "source.three_t",
                        four.format(construction.tangent().x()),
                        four.format(construction.tangent().y()),
                        four.format(construction.slope()));
    }
}
