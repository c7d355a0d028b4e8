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
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.series.Series;

/** Writes the data sheet. It holds results, and the curves only as graphs. */
final class K0Sheet {
    private K0Sheet() {}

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
