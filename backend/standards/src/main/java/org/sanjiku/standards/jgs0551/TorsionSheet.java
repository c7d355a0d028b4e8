package org.sanjiku.standards.jgs0551;

import static org.sanjiku.standards.calc.Quantity.AXIAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_AREA;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_DRY_DENSITY;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_OUTER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_RELATIVE_DENSITY;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOLUME;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AXIAL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_BACK;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MAJOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MINOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.GREATEST_RATIO_MAJOR;
import static org.sanjiku.standards.calc.Quantity.GREATEST_RATIO_MINOR;
import static org.sanjiku.standards.calc.Quantity.LATERAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.MEMBRANE_MODULUS;
import static org.sanjiku.standards.calc.Quantity.MEMBRANE_THICKNESS;
import static org.sanjiku.standards.calc.Quantity.START_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.START_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.START_OUTER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.STRENGTH_RATIO;
import static org.sanjiku.standards.calc.Quantity.TORSIONAL_STRENGTH;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.series.Series;

/** Writes the data sheet, and says where its results are read from. It holds results, and the curves only as graphs. */
final class TorsionSheet {
    private TorsionSheet() {}

    static DataSheet.ResultsOnly reading() {
        return new DataSheet.ResultsOnly(
                text -> Optional.of(
                        text.apply("強度特性/せん断応力最大時/ねじりせん断強さτd").isEmpty() ? Option.UNDRAINED : Option.DRAINED),
                TorsionSheet::results);
    }

    private static Map<Quantity, String> results(Option drainage) {
        String tau = drainage == Option.DRAINED ? "τd" : "τu";
        return Map.ofEntries(
                Map.entry(START_HEIGHT, "圧密前/圧密前_高さ"),
                Map.entry(START_OUTER_DIAMETER, "圧密前/圧密前_外径"),
                Map.entry(START_INNER_DIAMETER, "圧密前/圧密前_内径"),
                Map.entry(CONSOLIDATION_AXIAL, "試験条件/軸方向応力"),
                Map.entry(CONSOLIDATION_CELL, "試験条件/側方向応力"),
                Map.entry(CONSOLIDATION_BACK, "試験条件/背圧"),
                Map.entry(AXIAL_CONSOLIDATION, "試験条件/軸方向圧密応力"),
                Map.entry(LATERAL_CONSOLIDATION, "試験条件/側方向圧密応力"),
                Map.entry(CONSOLIDATION_RATIO, "試験条件/異方圧密応力比"),
                Map.entry(CONSOLIDATION_VOLUME_CHANGE, "圧密後/体積変化量"),
                Map.entry(CONSOLIDATION_HEIGHT_CHANGE, "圧密後/軸変位量"),
                Map.entry(CONSOLIDATED_VOLUME, "圧密後/圧密後_体積"),
                Map.entry(CONSOLIDATED_HEIGHT, "圧密後/圧密後_高さ"),
                Map.entry(CONSOLIDATED_OUTER_DIAMETER, "圧密後/圧密後_外径"),
                Map.entry(CONSOLIDATED_INNER_DIAMETER, "圧密後/圧密後_内径"),
                Map.entry(CONSOLIDATED_AREA, "圧密後/圧密後_断面積"),
                Map.entry(DRY_MASS, "圧密後/圧密後_乾燥質量"),
                Map.entry(CONSOLIDATED_DRY_DENSITY, "圧密後/圧密後_乾燥密度"),
                Map.entry(CONSOLIDATED_VOID_RATIO, "圧密後/圧密後_間隙比"),
                Map.entry(CONSOLIDATED_RELATIVE_DENSITY, "圧密後/圧密後_相対密度"),
                Map.entry(TORSIONAL_STRENGTH, "強度特性/せん断応力最大時/ねじりせん断強さ" + tau),
                Map.entry(FAILURE_STRAIN, "強度特性/せん断応力最大時/せん断ひずみ"),
                Map.entry(FAILURE_PORE, "強度特性/せん断応力最大時/間隙水圧"),
                Map.entry(FAILURE_EFFECTIVE_MAJOR, "強度特性/せん断応力最大時/σ_dash_1f"),
                Map.entry(FAILURE_EFFECTIVE_MINOR, "強度特性/せん断応力最大時/σ_dash_3f"),
                Map.entry(STRENGTH_RATIO, "強度特性/せん断応力最大時/" + tau + "_σ_dash_ac"),
                Map.entry(GREATEST_RATIO_MAJOR, "強度特性/有効主応力比最大時/σ_dash_1"),
                Map.entry(GREATEST_RATIO_MINOR, "強度特性/有効主応力比最大時/σ_dash_3"),
                Map.entry(Quantity.B_VALUE, "間隙圧係数B/B値"));
    }

    static void write(SheetSource source, Element test) {
        Series series = source.series();
        source.addSample(test);
        String tau = series.drainage() == Option.DRAINED ? "τd" : "τu";
        source.addSpecimens(test, (specimen, reduced) -> {
            SheetNumbers n = new SheetNumbers(reduced.results());
            specimen.open("圧密前")
                    .need("圧密前_高さ", n.of(START_HEIGHT))
                    .need("圧密前_外径", n.of(START_OUTER_DIAMETER))
                    .need("圧密前_内径", n.of(START_INNER_DIAMETER));
            n.addBCheck(specimen, false);
            specimen.open("試験条件")
                    .need("軸方向応力", n.of(CONSOLIDATION_AXIAL))
                    .need("側方向応力", n.of(CONSOLIDATION_CELL))
                    .need("背圧", n.of(CONSOLIDATION_BACK))
                    .need("軸方向圧密応力", n.of(AXIAL_CONSOLIDATION))
                    .need("側方向圧密応力", n.of(LATERAL_CONSOLIDATION))
                    .add("異方圧密応力比", n.of(CONSOLIDATION_RATIO));
            specimen.open("圧密後")
                    .need("体積変化量", n.of(CONSOLIDATION_VOLUME_CHANGE))
                    .need("軸変位量", n.of(CONSOLIDATION_HEIGHT_CHANGE))
                    .add("圧密後_体積", n.of(CONSOLIDATED_VOLUME))
                    .add("圧密後_高さ", n.of(CONSOLIDATED_HEIGHT))
                    .add("圧密後_外径", n.of(CONSOLIDATED_OUTER_DIAMETER))
                    .add("圧密後_内径", n.of(CONSOLIDATED_INNER_DIAMETER))
                    .add("圧密後_断面積", n.of(CONSOLIDATED_AREA))
                    .need("圧密後_乾燥質量", n.of(DRY_MASS))
                    .need("圧密後_乾燥密度", n.of(CONSOLIDATED_DRY_DENSITY))
                    .add("圧密後_間隙比", n.of(CONSOLIDATED_VOID_RATIO))
                    .add("圧密後_相対密度", n.of(CONSOLIDATED_RELATIVE_DENSITY));
            Element strength = specimen.open("強度特性");
            strength.open("せん断応力最大時")
                    .need("ねじりせん断強さ" + tau, n.of(TORSIONAL_STRENGTH))
                    .need("せん断ひずみ", n.of(FAILURE_STRAIN))
                    .add("間隙水圧", n.of(FAILURE_PORE))
                    .add("σ_dash_1f", n.of(FAILURE_EFFECTIVE_MAJOR))
                    .add("σ_dash_3f", n.of(FAILURE_EFFECTIVE_MINOR))
                    .add(tau + "_σ_dash_ac", n.of(STRENGTH_RATIO));
            strength.open("有効主応力比最大時")
                    .add("σ_dash_1", n.of(GREATEST_RATIO_MAJOR))
                    .add("σ_dash_3", n.of(GREATEST_RATIO_MINOR));
        });
        // The sheet has these once for all its specimens.
        Function<Quantity, String> shared = quantity -> series.specimens().stream()
                .map(each -> new SheetNumbers(each.results()).of(quantity))
                .distinct()
                .collect(Collectors.joining(" / "));
        test.open("試験装置")
                .need("せん断ひずみ速度", shared.apply(STRAIN_RATE))
                .add("ゴムスリーブの弾性ヤング率", shared.apply(MEMBRANE_MODULUS))
                .add("ゴムスリーブの厚さ", shared.apply(MEMBRANE_THICKNESS));
    }
}
