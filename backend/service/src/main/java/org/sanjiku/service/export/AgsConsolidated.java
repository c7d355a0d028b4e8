package org.sanjiku.service.export;

import static org.sanjiku.standards.calc.Quantity.AXIAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.B_VALUE;
import static org.sanjiku.standards.calc.Quantity.COHESION;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AIR;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_BACK;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_NET;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_SUCTION;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FAILURE_SUCTION;
import static org.sanjiku.standards.calc.Quantity.FAILURE_VOLUMETRIC_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FRICTION_ANGLE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SUCTION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOLUME;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.K0;
import static org.sanjiku.standards.calc.Quantity.LATERAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.SHEAR_START_EXCESS;
import static org.sanjiku.standards.calc.Quantity.SHEAR_STRAIN;
import static org.sanjiku.standards.calc.Quantity.START_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.START_VOLUME;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.TORSIONAL_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.UNDRAINED_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Series;

/** A consolidated test in AGS. Specimens that share an envelope are one TREG row, and each is a TRET row under it. */
final class AgsConsolidated {
    private final AgsResults ags;
    private final Series series;
    private final String type;
    private final String meaning;

    AgsConsolidated(AgsResults ags, String type, String meaning) {
        this.ags = ags;
        this.series = ags.series();
        this.type = type;
        this.meaning = meaning;
    }

    void write() {
        Map<List<Optional<Envelope.Line>>, List<Integer>> sets = IntStream.range(
                        0, series.specimens().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Stream.of("effective", "total", "net")
                                .map(kind -> line(kind, i))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int reference = 0;
        for (var set : sets.entrySet()) {
            String name = String.valueOf(++reference);
            general(ags.add("TREG", name, set.getValue()), set.getKey());
            set.getValue()
                    .forEach(index -> data(
                            ags.add("TRET", name, List.of(index)).key("TRET_TESN", String.valueOf(index + 1)), index));
        }
    }

    /** The line that was drawn for this specimen; for one that was left out of a single line, that line. */
    private Optional<Envelope.Line> line(String kind, int index) {
        Predicate<List<Envelope.Circle>> has = circles -> circles.stream().anyMatch(circle -> circle.index() == index);
        return series.envelopes().stream()
                .filter(envelope -> envelope.item().key().equals(kind) && has.test(envelope.circles()))
                .flatMap(envelope -> envelope.lines().stream()
                        .filter(line -> envelope.lines().size() == 1 || has.test(line.circles())))
                .findFirst();
    }

    private void general(AgsResults.ResultRow result, List<Optional<Envelope.Line>> lines) {
        AgsFile.Row row = result.fields;
        BiConsumer<Integer, List<String>> constants = (kind, names) -> {
            Optional<Envelope.Line> line = lines.get(kind);
            row.number(
                    names.get(0),
                    line.map(each -> each.cohesion().number()).orElse(null),
                    "kPa",
                    COHESION.rounding(),
                    kind == 0 ? null : "Cohesion intercept in " + names.get(2));
            row.number(
                    names.get(1),
                    line.map(each -> each.frictionAngle().number()).orElse(null),
                    "deg",
                    FRICTION_ANGLE.rounding(),
                    kind == 0 ? null : "Angle of friction in " + names.get(2));
        };
        result.description().code("TREG_TYPE", type, meaning);
        constants.accept(0, List.of("TREG_COH", "TREG_PHI"));
        row.text("TREG_FCR", "Greatest " + (isTorsion() ? "shear stress" : "principal stress difference"));
        result.remarks("TREG_REM", true, false).methodAndLab().deviations("TREG_DEV");
        constants.accept(1, List.of("TREG_CTOT", "TREG_PTOT", "total stress"));
        constants.accept(2, List.of("TREG_CNET", "TREG_PNET", "net stress"));
    }

    private boolean isTorsion() {
        return series.specimens().get(0).peak().strain() == SHEAR_STRAIN;
    }

    private void data(AgsResults.ResultRow result, int index) {
        AgsFile.Row row = result.fields;
        Reduced reduced = series.specimens().get(index);
        Columns in = new Columns(row, reduced.results());
        Columns compression = isTorsion() ? new Columns(row, new Ledger()) : in;
        Columns torsion = isTorsion() ? in : new Columns(row, new Ledger());
        Map<Detail, String> details = reduced.setup().details();
        boolean undrained = series.drainage() == Option.UNDRAINED;
        Ledger results = reduced.results();

        in.add("TRET_SDIA", INITIAL_DIAMETER, null);
        in.add("TRET_LEN", INITIAL_HEIGHT, null);
        result.resultAsText("TRET_IMC", INITIAL_WATER_CONTENT);
        row.number("TRET_BDEN", in.ratio(1000, WET_MASS, INITIAL_VOLUME), "Mg/m3", Rounding.decimals(2), null);
        row.number("TRET_DDEN", in.ratio(1000, DRY_MASS, INITIAL_VOLUME), "Mg/m3", Rounding.decimals(2), null);
        row.text("TRET_SAT", ags.text("TRET_SAT", details.getOrDefault(Detail.SATURATION_METHOD, "")))
                .text("TRET_CONS", ags.text("TRET_CONS", details.getOrDefault(Detail.DRAINAGE_PATH, "")));
        in.add("TRET_CONP", LATERAL_CONSOLIDATION, null);
        in.add("TRET_CELL", CONSOLIDATION_CELL, null);
        Double startKpa = results.has(SHEAR_START_EXCESS)
                ? Double.valueOf(results.number(CONSOLIDATION_BACK) + results.number(SHEAR_START_EXCESS))
                : undrained ? null : in.times(1, CONSOLIDATION_BACK);
        row.number("TRET_PWPI", startKpa, "kPa", CONSOLIDATION_BACK.rounding(), null);
        row.number("TRET_STRR", compression.times(60, STRAIN_RATE), "%/hr", STRAIN_RATE.rounding(), null);
        compression.add("TRET_STRN", FAILURE_STRAIN, null);
        in.add("TRET_DEVF", COMPRESSIVE_STRENGTH, null);
        in.add("TRET_PWPF", FAILURE_PORE, null);
        in.add("TRET_STV", FAILURE_VOLUMETRIC_STRAIN, null);
        result.remarks("TRET_REM", false, true);
        in.add("TRET_BACK", CONSOLIDATION_BACK, null);
        row.number(
                "TRET_VERT", in.ratio(100, CONSOLIDATION_HEIGHT_CHANGE, START_HEIGHT), "%", Rounding.decimals(1), null);
        row.number(
                "TRET_VOLM", in.ratio(100, CONSOLIDATION_VOLUME_CHANGE, START_VOLUME), "%", Rounding.decimals(1), null);
        in.add("TRET_BVAL", B_VALUE, null);
        in.add("TRET_IVR", INITIAL_VOID_RATIO, null);
        in.add("TRET_CVP", results.has(AXIAL_CONSOLIDATION) ? AXIAL_CONSOLIDATION : LATERAL_CONSOLIDATION, null);
        in.add("TRET_CRP", LATERAL_CONSOLIDATION, null);
        row.number(
                "TRET_CU",
                undrained && !results.has(CONSOLIDATION_SUCTION) ? in.times(0.5, COMPRESSIVE_STRENGTH) : null,
                "kPa",
                UNDRAINED_STRENGTH.rounding(),
                null);

        in.add("TRET_K0", K0, "Coefficient of earth pressure at rest");
        in.add("TRET_SUCI", INITIAL_SUCTION, "Initial suction");
        in.add("TRET_SUCC", CONSOLIDATION_SUCTION, "Suction at the end of consolidation");
        in.add("TRET_SUCF", FAILURE_SUCTION, "Suction at failure");
        in.add("TRET_AIRP", CONSOLIDATION_AIR, "Pore air pressure at the end of consolidation");
        in.add("TRET_NETP", CONSOLIDATION_NET, "Net lateral stress at the end of consolidation");
        in.add("TRET_IDIA", INITIAL_INNER_DIAMETER, "Inner diameter of a hollow cylinder");
        in.add("TRET_TAUF", TORSIONAL_STRENGTH, "Torsional shear strength");
        torsion.add("TRET_GAMF", FAILURE_STRAIN, "Shear strain at failure");
        row.number("TRET_GAMR", torsion.times(60, STRAIN_RATE), "%/hr", STRAIN_RATE.rounding(), "Rate of shear strain");
    }

    /** Results in a row, rounded as the report rounds them. */
    private record Columns(AgsFile.Row row, Ledger results) {
        void add(String heading, Quantity quantity, @Nullable String ours) {
            row.number(heading, times(1, quantity), AgsResults.unit(quantity), quantity.rounding(), ours);
        }

        @Nullable
        Double times(double factor, Quantity quantity) {
            return results.has(quantity) ? factor * results.number(quantity) : null;
        }

        @Nullable
        Double ratio(double factor, Quantity part, Quantity whole) {
            return times(factor / results.number(whole), part);
        }
    }
}
