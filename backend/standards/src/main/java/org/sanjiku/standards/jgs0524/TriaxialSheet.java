package org.sanjiku.standards.jgs0524;

import static org.sanjiku.standards.calc.Quantity.AXIAL_STRAIN;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_AREA;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_DRY_DENSITY;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATED_VOLUME;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_BACK;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_CELL;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_DURATION;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.CONSOLIDATION_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.DEVIATOR;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.ELAPSED;
import static org.sanjiku.standards.calc.Quantity.EXCESS_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MAJOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_EFFECTIVE_MINOR;
import static org.sanjiku.standards.calc.Quantity.FAILURE_PORE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FAILURE_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.FAILURE_VOLUMETRIC_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FORCE;
import static org.sanjiku.standards.calc.Quantity.HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SATURATION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOLUME;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.LATERAL_CONSOLIDATION;
import static org.sanjiku.standards.calc.Quantity.PORE_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.SETUP_HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.SETUP_VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.START_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.START_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.START_VOLUME;
import static org.sanjiku.standards.calc.Quantity.VOLUMETRIC_STRAIN;
import static org.sanjiku.standards.calc.Quantity.VOLUME_CHANGE;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;

/** The specimens of B0522 to B0524, with their readings. What was measured keeps enough digits to give the same results when read again. */
public final class TriaxialSheet {
    private TriaxialSheet() {}

    public static void write(SheetSource source, Element test) {
        source.addSample(test);
        source.addSpecimensWithRows(test, (specimen, i) -> {
            Reduced reduced = source.series().specimens().get(i);
            SheetNumbers n = new SheetNumbers(reduced.results());
            before(specimen, reduced, n);
            source.rows(i, (stage, row) -> addRow(specimen, stage, row));
            Element peak = specimen.open("主応力差最大時")
                    .need("圧縮強さ_σa_σr_max", n.of(COMPRESSIVE_STRENGTH))
                    .need("軸ひずみεaf", n.of(FAILURE_STRAIN));
            if (source.series().drainage() == Option.UNDRAINED) {
                peak.add("CUb_間隙水圧", n.of(FAILURE_PORE))
                        .add("CUb_有効軸方向応力", n.of(FAILURE_EFFECTIVE_MAJOR))
                        .add("CUb_有効側方向応力", n.of(FAILURE_EFFECTIVE_MINOR));
            }
            peak.add("CD_体積ひずみ", n.of(FAILURE_VOLUMETRIC_STRAIN)).add("CD_間隙比", n.of(FAILURE_VOID_RATIO));
        });
    }

    private static void before(Element specimen, Reduced reduced, SheetNumbers n) {
        specimen.open("試験条件")
                .need("ひずみ速度", n.strainRate())
                .need("セル圧", n.exact(CONSOLIDATION_CELL))
                .add("背圧", n.exact(CONSOLIDATION_BACK))
                .add("圧密応力", n.exact(LATERAL_CONSOLIDATION))
                .add("圧密中の排水方法", reduced.setup().details().getOrDefault(Detail.DRAINAGE_PATH, ""));
        specimen.open("初期状態")
                .need("初期状態_平均直径", n.exact(INITIAL_DIAMETER))
                .need("初期状態_平均高さ", n.exact(INITIAL_HEIGHT))
                .add("初期状態_体積", n.of(INITIAL_VOLUME))
                .add("初期状態_質量", n.exact(WET_MASS))
                .add("初期状態_間隙比", n.of(INITIAL_VOID_RATIO))
                .add("初期状態_飽和度", n.of(INITIAL_SATURATION))
                .add("初期状態_平均含水比", n.of(INITIAL_WATER_CONTENT));
        specimen.open("設置飽和過程")
                .add("設置飽和過程_軸変位量", n.of(SETUP_HEIGHT_CHANGE))
                .add("設置飽和過程_体積変化量", n.of(SETUP_VOLUME_CHANGE));
        specimen.open("圧密前")
                .add("圧密前_高さ", n.exact(START_HEIGHT))
                .add("圧密前_直径", n.of(START_DIAMETER))
                .add("圧密前_体積", n.exact(START_VOLUME));
        specimen.open("圧密後")
                .add("圧密時間", n.exact(CONSOLIDATION_DURATION))
                .add("圧密後_体積変化量", n.exact(CONSOLIDATION_VOLUME_CHANGE))
                .add("圧密後_軸変位量", n.measured(CONSOLIDATION_HEIGHT_CHANGE))
                .add("圧密後_体積", n.of(CONSOLIDATED_VOLUME))
                .add("圧密後_高さ", n.of(CONSOLIDATED_HEIGHT))
                .add("圧密後_炉乾燥質量", n.exact(DRY_MASS))
                .add("圧密後_乾燥密度", n.of(CONSOLIDATED_DRY_DENSITY))
                .add("圧密後_間隙比", n.of(CONSOLIDATED_VOID_RATIO))
                .add("圧密後_断面積", n.of(CONSOLIDATED_AREA));
        n.addBCheck(specimen, false);
        specimen.open("炉乾燥後").need("炉乾燥質量", n.exact(DRY_MASS));
    }

    /** The force is the one on the specimen, after any correction. */
    public static void addRow(Element specimen, Stage stage, Ledger row) {
        SheetNumbers n = new SheetNumbers(row);
        if (stage != Stage.SHEAR) {
            specimen.open("圧密過程")
                    .add("圧密過程_経過時間", n.exact(ELAPSED))
                    .add("体積変化量_体積変化量", n.exact(VOLUME_CHANGE))
                    .add("軸変位量_軸変位量", n.exact(HEIGHT_CHANGE));
            return;
        }
        specimen.open("軸圧縮過程")
                .add("軸圧縮過程_経過時間", row.has(ELAPSED) ? Rounding.working(60 * row.number(ELAPSED)) : "")
                .add("軸変位量", n.exact(HEIGHT_CHANGE))
                .add("軸ひずみ", n.of(AXIAL_STRAIN))
                .add("軸圧縮力", n.exact(FORCE))
                .add("主応力差σa_σr", n.of(DEVIATOR))
                .add("u", n.exact(PORE_PRESSURE))
                .add("ΔV", n.exact(VOLUME_CHANGE))
                .add("ue", n.exact(EXCESS_PORE))
                .add("εv", n.of(VOLUMETRIC_STRAIN));
    }
}
