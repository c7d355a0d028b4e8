package org.sanjiku.standards.jgs0527;

import static org.sanjiku.standards.calc.Quantity.AIR_ENTRY;
import static org.sanjiku.standards.calc.Quantity.AIR_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.BOTTOM_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.CELL_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_AREA;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_SATURATION;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOLUME;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_AIR;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_NET;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_WATER;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FAILURE_SUCTION;
import static org.sanjiku.standards.calc.Quantity.FAILURE_VOLUMETRIC_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FINAL_WET_MASS;
import static org.sanjiku.standards.calc.Quantity.HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SATURATION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SUCTION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOLUME;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.MIDDLE_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.NET_LATERAL;
import static org.sanjiku.standards.calc.Quantity.SATURATION;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.TOP_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.VOLUME;
import static org.sanjiku.standards.calc.Quantity.VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.WATER_DRAINED;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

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
final class UnsaturatedSheet {
    private UnsaturatedSheet() {}

    static DataSheet.ResultsOnly reading() {
        return new DataSheet.ResultsOnly(
                text -> Optional.ofNullable(
                        Map.of("排水", Option.DRAINED, "非排水", Option.UNDRAINED).get(text.apply("../排水条件"))),
                drainage -> results());
    }

    private static Map<Quantity, String> results() {
        return Map.ofEntries(
                Map.entry(CONSOLIDATION_CELL, "試験条件/試験条件_セル圧"),
                Map.entry(CONSOLIDATION_AIR, "試験条件/試験条件_間隙空気圧"),
                Map.entry(CONSOLIDATION_NET, "試験条件/試験条件_基底応力"),
                Map.entry(AIR_ENTRY, "試験条件/セラミックディスクの空気侵入圧"),
                Map.entry(STRAIN_RATE, "試験条件/ひずみ速度"),
                Map.entry(INITIAL_DIAMETER, "試験前/試験前_直径"),
                Map.entry(INITIAL_HEIGHT, "試験前/試験前_高さ"),
                Map.entry(INITIAL_VOLUME, "試験前/試験前_体積"),
                Map.entry(WET_MASS, "試験前/試験前_質量"),
                Map.entry(INITIAL_WATER_CONTENT, "試験前/試験前_含水比"),
                Map.entry(INITIAL_VOID_RATIO, "試験前/試験前_間隙比"),
                Map.entry(INITIAL_SATURATION, "試験前/試験前_飽和度"),
                Map.entry(INITIAL_SUCTION, "試験前/試験前_初期サクション"),
                Map.entry(CONSOLIDATION_WATER, "圧密後/圧密後_排水量"),
                Map.entry(CONSOLIDATED_VOLUME, "圧密後/圧密後_体積"),
                Map.entry(CONSOLIDATED_HEIGHT, "圧密後/圧密後_高さ"),
                Map.entry(CONSOLIDATED_AREA, "圧密後/圧密後_断面積"),
                Map.entry(CONSOLIDATED_WATER_CONTENT, "圧密後/圧密後_含水比"),
                Map.entry(CONSOLIDATED_VOID_RATIO, "圧密後/圧密後_間隙比"),
                Map.entry(CONSOLIDATED_SATURATION, "圧密後/圧密後_飽和度"),
                Map.entry(FINAL_WET_MASS, "炉乾燥/炉乾燥_湿潤質量"),
                Map.entry(TOP_WATER_CONTENT, "炉乾燥/炉乾燥_含水比_上"),
                Map.entry(MIDDLE_WATER_CONTENT, "炉乾燥/炉乾燥_含水比_中"),
                Map.entry(BOTTOM_WATER_CONTENT, "炉乾燥/炉乾燥_含水比_下"),
                Map.entry(DRY_MASS, "炉乾燥/炉乾燥_炉乾燥質量"),
                Map.entry(COMPRESSIVE_STRENGTH, "主応力差最大時/圧縮強さ"),
                Map.entry(FAILURE_STRAIN, "主応力差最大時/軸ひずみ"),
                Map.entry(FAILURE_VOLUMETRIC_STRAIN, "主応力差最大時/体積ひずみ"),
                Map.entry(FAILURE_SUCTION, "主応力差最大時/サクション"),
                Map.entry(FAILURE_PORE, "主応力差最大時/間隙水圧"));
    }

    static void write(SheetSource source, Element test) {
        Series series = source.series();
        test.need("排水条件", source.japanese(series.drainage().title()));
        source.addSample(test);
        source.addSpecimens(test, (specimen, reduced) -> {
            SheetNumbers n = new SheetNumbers(reduced.results());
            specimen.open("試験条件")
                    .add("試験条件_セル圧", n.of(CONSOLIDATION_CELL))
                    .add("試験条件_間隙空気圧", n.of(CONSOLIDATION_AIR))
                    .add("試験条件_基底応力", n.of(CONSOLIDATION_NET))
                    .add("セラミックディスクの空気侵入圧", n.of(AIR_ENTRY))
                    .add("体積変化の測定方法", source.chosen(List.of(reduced), Option.INNER_CELL, Option.VOLUME_GAUGE))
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
}
