package org.sanjiku.service.export;

import static org.sanjiku.standards.calc.Quantity.AIR_ENTRY;
import static org.sanjiku.standards.calc.Quantity.AIR_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.AXIAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.BOTTOM_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.B_PORE_INCREASE;
import static org.sanjiku.standards.calc.Quantity.B_SETTLING_TIME;
import static org.sanjiku.standards.calc.Quantity.B_STRESS_INCREASE;
import static org.sanjiku.standards.calc.Quantity.B_VALUE;
import static org.sanjiku.standards.calc.Quantity.CELL_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_AREA;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_DRY_DENSITY;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_OUTER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_RELATIVE_DENSITY;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_SATURATION;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOLUME;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AIR;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AXIAL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_BACK;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_NET;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_WATER;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MAJOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MINOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FAILURE_SUCTION;
import static org.sanjiku.standards.calc.Quantity.FAILURE_VOLUMETRIC_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FINAL_WET_MASS;
import static org.sanjiku.standards.calc.Quantity.GREATEST_RATIO_MAJOR;
import static org.sanjiku.standards.calc.Quantity.GREATEST_RATIO_MINOR;
import static org.sanjiku.standards.calc.Quantity.HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SATURATION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SUCTION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOLUME;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.K0;
import static org.sanjiku.standards.calc.Quantity.LATERAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.MEMBRANE_MODULUS;
import static org.sanjiku.standards.calc.Quantity.MEMBRANE_THICKNESS;
import static org.sanjiku.standards.calc.Quantity.MIDDLE_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.NET_LATERAL;
import static org.sanjiku.standards.calc.Quantity.SATURATION;
import static org.sanjiku.standards.calc.Quantity.START_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.START_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.START_INNER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.START_OUTER_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.STRENGTH_RATIO;
import static org.sanjiku.standards.calc.Quantity.TOP_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.TORSIONAL_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.VOLUME;
import static org.sanjiku.standards.calc.Quantity.VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.WATER_DRAINED;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Series;

/** The specimens of B0525, B0527 and B0551. These sheets hold results, and their curves only as graphs. */
final class ResultSpecimens {
    private static final Words JAPANESE = Words.in(Language.JA);

    private ResultSpecimens() {}

    private static void each(Series series, Element test, BiConsumer<Element, Reduced> fill) {
        for (int i = 0; i < series.specimens().size(); i++) {
            Element specimen = test.open("供試体").need("供試体No", series.label(i).replace("No. ", ""));
            fill.accept(specimen, series.specimens().get(i));
            specimen.need("供試体スケッチ", "");
        }
    }

    /** The titles of those of the options that any specimen has. */
    private static String chosen(List<Reduced> specimens, Option... options) {
        return Stream.of(options)
                .filter(option ->
                        specimens.stream().anyMatch(each -> each.setup().has(option)))
                .map(option -> JAPANESE.plain(option.title()))
                .collect(Collectors.joining(" / "));
    }

    /** B stands in full where it is all that is known, and so is an input. */
    static void bCheck(Element specimen, SheetNumbers n, boolean required) {
        if (required || !(n.of(B_VALUE) + n.of(B_STRESS_INCREASE) + n.of(B_PORE_INCREASE)).isEmpty()) {
            boolean stated =
                    n.of(B_STRESS_INCREASE).isEmpty() || n.of(B_PORE_INCREASE).isEmpty();
            specimen.open("間隙圧係数B")
                    .add("等方応力増加量", n.exact(B_STRESS_INCREASE))
                    .add("間隙水圧増加量", n.exact(B_PORE_INCREASE))
                    .need("測定に要した時間", n.of(B_SETTLING_TIME))
                    .need("B値", stated ? n.exact(B_VALUE) : n.of(B_VALUE));
        }
    }

    static void atRest(Series series, Element test) {
        test.open("試験条件")
                .need(
                        "圧密応力の載荷方法",
                        chosen(
                                series.specimens(),
                                Option.K0_METHOD_1,
                                Option.K0_METHOD_2,
                                Option.K0_METHOD_3,
                                Option.K0_METHOD_4));
        each(series, test, (specimen, reduced) -> {
            Ledger results = reduced.results();
            SheetNumbers n = new SheetNumbers(results);
            specimen.open("圧密前").need("圧密前_高さ", n.of(START_HEIGHT)).need("圧密前_直径", n.of(START_DIAMETER));
            bCheck(specimen, n, true);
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
                            chosen(List.of(reduced), Option.BURETTE, Option.DUAL_CELL, Option.DIRECT_LATERAL))
                    .need("ひずみ速度", n.of(STRAIN_RATE));
        });
    }

    static void unsaturated(Series series, Element test) {
        each(series, test, (specimen, reduced) -> {
            SheetNumbers n = new SheetNumbers(reduced.results());
            specimen.open("試験条件")
                    .add("試験条件_セル圧", n.of(CONSOLIDATION_CELL))
                    .add("試験条件_間隙空気圧", n.of(CONSOLIDATION_AIR))
                    .add("試験条件_基底応力", n.of(CONSOLIDATION_NET))
                    .add("セラミックディスクの空気侵入圧", n.of(AIR_ENTRY))
                    .add("体積変化の測定方法", chosen(List.of(reduced), Option.INNER_CELL, Option.VOLUME_GAUGE))
                    .need("ひずみ速度", n.of(STRAIN_RATE));
            specimen.open("試験前")
                    .need("試験前_直径", n.of(INITIAL_DIAMETER))
                    .need("試験前_高さ", n.of(INITIAL_HEIGHT))
                    .add("試験前_体積", n.of(INITIAL_VOLUME))
                    .add("試験前_質量", n.of(WET_MASS))
                    .add("試験前_含水比", n.of(INITIAL_WATER_CONTENT))
                    .add("試験前_間隙比", n.of(INITIAL_VOID_RATIO))
                    .add("試験前_飽和度", n.of(INITIAL_SATURATION))
                    .add("試験前_初期サクション", n.of(INITIAL_SUCTION));
            specimen.open("圧密後")
                    .add("圧密後_排水量", n.of(CONSOLIDATION_WATER))
                    .add("圧密後_体積", n.of(CONSOLIDATED_VOLUME))
                    .add("圧密後_高さ", n.of(CONSOLIDATED_HEIGHT))
                    .add("圧密後_断面積", n.of(CONSOLIDATED_AREA))
                    .add("圧密後_含水比", n.of(CONSOLIDATED_WATER_CONTENT))
                    .add("圧密後_間隙比", n.of(CONSOLIDATED_VOID_RATIO))
                    .add("圧密後_飽和度", n.of(CONSOLIDATED_SATURATION));
            specimen.open("炉乾燥")
                    .add("炉乾燥_湿潤質量", n.of(FINAL_WET_MASS))
                    .add("炉乾燥_含水比_上", n.of(TOP_WATER_CONTENT))
                    .add("炉乾燥_含水比_中", n.of(MIDDLE_WATER_CONTENT))
                    .add("炉乾燥_含水比_下", n.of(BOTTOM_WATER_CONTENT))
                    .add("炉乾燥_炉乾燥質量", n.of(DRY_MASS));
            List<Ledger> steps = reduced.consolidation().steps();
            for (int i = 0; i < steps.size(); i++) {
                SheetNumbers step = new SheetNumbers(steps.get(i));
                specimen.open("圧密過程")
                        .need("圧密過程_載荷段階数", String.valueOf(i + 1))
                        .need("圧密過程_セル圧", step.of(CELL_PRESSURE))
                        .need("圧密過程_間隙空気圧", step.of(AIR_PRESSURE))
                        .need("圧密過程_基底応力", step.of(NET_LATERAL))
                        .add("圧密過程_体積変化量", step.of(VOLUME_CHANGE))
                        .add("圧密過程_体積", step.of(VOLUME))
                        .add("圧密過程_軸変位量", step.of(HEIGHT_CHANGE))
                        .add("圧密過程_排水量", step.of(WATER_DRAINED))
                        .add("圧密過程_含水比", step.of(WATER_CONTENT))
                        .add("圧密過程_間隙比", step.of(VOID_RATIO))
                        .add("圧密過程_飽和度", step.of(SATURATION));
            }
            specimen.open("主応力差最大時")
                    .need("圧縮強さ", n.of(COMPRESSIVE_STRENGTH))
                    .add("軸ひずみ", n.of(FAILURE_STRAIN))
                    .add("体積ひずみ", n.of(FAILURE_VOLUMETRIC_STRAIN))
                    .add("サクション", n.of(FAILURE_SUCTION))
                    .add("間隙水圧", n.of(FAILURE_PORE));
        });
    }

    static void torsion(Series series, Element test) {
        String tau = series.drainage() == Option.DRAINED ? "τd" : "τu";
        each(series, test, (specimen, reduced) -> {
            SheetNumbers n = new SheetNumbers(reduced.results());
            specimen.open("圧密前")
                    .need("圧密前_高さ", n.of(START_HEIGHT))
                    .need("圧密前_外径", n.of(START_OUTER_DIAMETER))
                    .need("圧密前_内径", n.of(START_INNER_DIAMETER));
            bCheck(specimen, n, false);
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
