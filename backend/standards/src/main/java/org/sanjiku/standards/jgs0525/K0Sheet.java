package org.sanjiku.standards.jgs0525;

import static org.sanjiku.standards.calc.Quantity.AXIAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_AREA;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_DRY_DENSITY;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOLUME;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AXIAL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_BACK;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MAJOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MINOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.GREATEST_RATIO_MAJOR;
import static org.sanjiku.standards.calc.Quantity.GREATEST_RATIO_MINOR;
import static org.sanjiku.standards.calc.Quantity.K0;
import static org.sanjiku.standards.calc.Quantity.LATERAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.START_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.START_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.STRENGTH_RATIO;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.series.Series;

/** Writes the data sheet, and says where its results are read from. It holds results, and the curves only as graphs. */
final class K0Sheet {
    private K0Sheet() {}

    static DataSheet.ResultsOnly reading() {
        return new DataSheet.ResultsOnly(
                text -> text.apply("強度特性/強度特性状態").equals("圧縮")
                                && text.apply("強度特性/主応力差状態").equals("最大")
                        ? Optional.of(Option.UNDRAINED)
                        : Optional.empty(),
                drainage -> results());
    }

    private static Map<Quantity, String> results() {
        return Map.ofEntries(
                Map.entry(START_HEIGHT, "圧密前/圧密前_高さ"),
                Map.entry(START_DIAMETER, "圧密前/圧密前_直径"),
                Map.entry(CONSOLIDATION_VOLUME_CHANGE, "圧密後/体積変化量"),
                Map.entry(CONSOLIDATION_HEIGHT_CHANGE, "圧密後/軸変位量"),
                Map.entry(CONSOLIDATED_VOLUME, "圧密後/体積"),
                Map.entry(CONSOLIDATED_HEIGHT, "圧密後/圧密後_高さ"),
                Map.entry(CONSOLIDATED_AREA, "圧密後/断面積"),
                Map.entry(DRY_MASS, "圧密後/乾燥質量"),
                Map.entry(CONSOLIDATED_DRY_DENSITY, "圧密後/乾燥密度"),
                Map.entry(CONSOLIDATED_VOID_RATIO, "圧密後/間隙比"),
                Map.entry(CONSOLIDATION_CELL, "圧密後/側方向応力"),
                Map.entry(CONSOLIDATION_BACK, "圧密後/背圧"),
                Map.entry(AXIAL_CONSOLIDATION, "圧密後/軸方向圧密応力"),
                Map.entry(LATERAL_CONSOLIDATION, "圧密後/側方向圧密応力"),
                Map.entry(K0, "圧密後/応力比"),
                Map.entry(COMPRESSIVE_STRENGTH, "強度特性/σa-σr"),
                Map.entry(FAILURE_STRAIN, "強度特性/軸ひずみ"),
                Map.entry(FAILURE_PORE, "強度特性/間隙水圧"),
                Map.entry(FAILURE_EFFECTIVE_MAJOR, "強度特性/有効主応力σ_dash_af"),
                Map.entry(FAILURE_EFFECTIVE_MINOR, "強度特性/有効主応力σ_dash_rf"),
                Map.entry(STRENGTH_RATIO, "強度特性/Su_div_σ_dash_ac"),
                Map.entry(GREATEST_RATIO_MAJOR, "強度特性/有効主応力σ_dash_a"),
                Map.entry(GREATEST_RATIO_MINOR, "強度特性/有効主応力σ_dash_r"),
                Map.entry(STRAIN_RATE, "測定計器/ひずみ速度"),
                Map.entry(Quantity.B_VALUE, "間隙圧係数B/B値"));
    }

    static void write(SheetSource source, Element test) {
        Series series = source.series();
        source.addSample(test);
        test.open("試験条件")
                .need(
                        "圧密応力の載荷方法",
                        source.chosen(
                                series.specimens(),
                                Option.K0_METHOD_1,
                                Option.K0_METHOD_2,
                                Option.K0_METHOD_3,
                                Option.K0_METHOD_4));
        source.addSpecimens(test, (specimen, reduced) -> {
            Ledger results = reduced.results();
            SheetNumbers n = new SheetNumbers(results);
            specimen.open("圧密前").need("圧密前_高さ", n.of(START_HEIGHT)).need("圧密前_直径", n.of(START_DIAMETER));
            n.addBCheck(specimen, true);
            double axialKpa = results.number(CONSOLIDATION_CELL)
                    + results.number(AXIAL_CONSOLIDATION)
                    - results.number(LATERAL_CONSOLIDATION);
            specimen.open("圧密後")
                    .add("体積変化量", n.of(CONSOLIDATION_VOLUME_CHANGE))
                    .add("軸変位量", n.of(CONSOLIDATION_HEIGHT_CHANGE))
                    .add("体積", n.of(CONSOLIDATED_VOLUME))
                    .add("圧密後_高さ", n.of(CONSOLIDATED_HEIGHT))
                    .add("断面積", n.of(CONSOLIDATED_AREA))
                    .need("乾燥質量", n.of(DRY_MASS))
                    .need("乾燥密度", n.of(CONSOLIDATED_DRY_DENSITY))
                    .add("間隙比", n.of(CONSOLIDATED_VOID_RATIO))
                    .add("軸方向応力", CONSOLIDATION_AXIAL.rounding().format(axialKpa))
                    .add("側方向応力", n.of(CONSOLIDATION_CELL))
                    .need("背圧", n.of(CONSOLIDATION_BACK))
                    .need("軸方向圧密応力", n.of(AXIAL_CONSOLIDATION))
                    .need("側方向圧密応力", n.of(LATERAL_CONSOLIDATION))
                    .need("応力比", n.of(K0));
            specimen.open("強度特性")
                    .need("強度特性状態", "圧縮")
                    .need("主応力差状態", "最大")
                    .need("σa-σr", n.of(COMPRESSIVE_STRENGTH))
                    .add("軸ひずみ", n.of(FAILURE_STRAIN))
                    .add("間隙水圧", n.of(FAILURE_PORE))
                    .need("有効主応力σ_dash_af", n.of(FAILURE_EFFECTIVE_MAJOR))
                    .need("有効主応力σ_dash_rf", n.of(FAILURE_EFFECTIVE_MINOR))
                    .need("Su_div_σ_dash_ac", n.of(STRENGTH_RATIO))
                    .add("有効主応力σ_dash_a", n.of(GREATEST_RATIO_MAJOR))
                    .add("有効主応力σ_dash_r", n.of(GREATEST_RATIO_MINOR));
            specimen.open("測定計器")
                    .add(
                            "側方向ひずみの測定方法と容量",
                            source.chosen(List.of(reduced), Option.BURETTE, Option.DUAL_CELL, Option.DIRECT_LATERAL))
                    .need("ひずみ速度", n.of(STRAIN_RATE));
        });
    }
}
