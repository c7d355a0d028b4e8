package org.sanjiku.standards.jgs0521;

import static org.sanjiku.standards.calc.Quantity.CELL_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.CLOCK;
import static org.sanjiku.standards.calc.Quantity.COHESION;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.CONFINING_PRESSURE;
import static org.sanjiku.standards.calc.Quantity.DISPLACEMENT_GAUGE;
import static org.sanjiku.standards.calc.Quantity.DRY_MASS;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FRICTION_ANGLE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DRY_DENSITY;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_SATURATION;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOID_RATIO;
import static org.sanjiku.standards.calc.Quantity.INITIAL_VOLUME;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.LOAD_GAUGE;
import static org.sanjiku.standards.calc.Quantity.PARTICLE_DENSITY;
import static org.sanjiku.standards.calc.Quantity.STATED_STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.TRIMMINGS_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.UNDRAINED_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.WET_DENSITY;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sanjiku.standards.delivery.AgsGroups;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.jgs0524.TriaxialSheet;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.series.Envelope;

/** The data sheet B0521, and the AGS groups TRIG and TRIT. */
final class UuFiles {
    private static final DataSheet.ShearOnly READING = new DataSheet.ShearOnly(
            Map.of(
                    INITIAL_DIAMETER,
                    "初期状態/初期状態_平均直径",
                    INITIAL_HEIGHT,
                    "初期状態/初期状態_平均高さ",
                    WET_MASS,
                    "初期状態/初期状態_質量",
                    TRIMMINGS_WATER_CONTENT,
                    "初期状態/初期状態_平均含水比",
                    DRY_MASS,
                    "炉乾燥後/炉乾燥質量",
                    PARTICLE_DENSITY,
                    "../試料情報/土粒子の密度",
                    STATED_STRAIN_RATE,
                    "試験条件/ひずみ速度",
                    CELL_PRESSURE,
                    "試験条件/セル圧"),
            Set.of(INITIAL_DIAMETER, INITIAL_HEIGHT, CELL_PRESSURE),
            Map.of(Detail.PREPARATION, "../試料情報/供試体の作製方法", Detail.CONDITION, "../試料情報/試料の状態"),
            "軸圧縮過程",
            Map.of(CLOCK, "軸圧縮過程_経過時間", DISPLACEMENT_GAUGE, "軸変位量", LOAD_GAUGE, "軸圧縮力"),
            Map.of(
                    WET_DENSITY,
                    "初期状態/初期状態_湿潤密度",
                    COMPRESSIVE_STRENGTH,
                    "主応力差最大時/圧縮強さ_σa_σr_max",
                    FAILURE_STRAIN,
                    "主応力差最大時/軸ひずみεaf"),
            details -> Set.of(Option.STATED_PRESSURES),
            published -> {});

    static final FileKinds KINDS = new FileKinds(
            new DataSheet("B0521", "土の非圧密非排水(UU)三軸圧縮試験", DataSheet.Schema.TRIAXIAL, UuFiles::writeSheet, READING),
            UuFiles::writeAgs,
            Set.of("corrections.piston_uplift"),
            Set.of(CLOCK, CELL_PRESSURE, LOAD_GAUGE, DISPLACEMENT_GAUGE));

    private UuFiles() {}

    private static void writeSheet(SheetSource source, Element test) {
        source.addSample(test);
        source.addSpecimensWithRows(test, (specimen, index) -> {
            SheetNumbers n =
                    new SheetNumbers(source.series().specimens().get(index).results());
            specimen.open("試験条件").need("ひずみ速度", n.strainRate()).need("セル圧", n.exact(CONFINING_PRESSURE));
            specimen.open("初期状態")
                    .need("初期状態_平均直径", n.exact(INITIAL_DIAMETER))
                    .need("初期状態_平均高さ", n.exact(INITIAL_HEIGHT))
                    .add("初期状態_体積", n.of(INITIAL_VOLUME))
                    .add("初期状態_質量", n.exact(WET_MASS))
                    .add("初期状態_湿潤密度", n.of(WET_DENSITY))
                    .add("初期状態_乾燥密度", n.of(INITIAL_DRY_DENSITY))
                    .add("初期状態_間隙比", n.of(INITIAL_VOID_RATIO))
                    .add("初期状態_飽和度", n.of(INITIAL_SATURATION))
                    .add("初期状態_平均含水比", n.exact(INITIAL_WATER_CONTENT));
            specimen.open("炉乾燥後").need("炉乾燥質量", n.exact(DRY_MASS));
            source.rows(index, (stage, row) -> TriaxialSheet.addRow(specimen, stage, row));
            specimen.open("主応力差最大時")
                    .need("圧縮強さ_σa_σr_max", n.of(COMPRESSIVE_STRENGTH))
                    .need("軸ひずみεaf", n.of(FAILURE_STRAIN));
        });
    }

    private static void writeAgs(AgsGroups ags) {
        List<Integer> all =
                IntStream.range(0, ags.series().specimens().size()).boxed().toList();
        Optional<Envelope.Line> line = ags.series().envelopes().stream()
                .filter(envelope -> envelope.lines().size() == 1)
                .map(envelope -> envelope.lines().get(0))
                .findFirst();
        ags.add("TRIG", "1", all)
                .description()
                .code("TRIG_TYPE", "UU", "Unconsolidated quick undrained (single stage)")
                .remarks("TRIG_REM", true, false)
                .methodAndLab()
                .deviations("TRIG_DEV")
                .own(
                        "TRIG_CTOT",
                        COHESION,
                        line.map(each -> each.cohesion().number()).orElse(null),
                        "Cohesion intercept in total stress")
                .own(
                        "TRIG_PTOT",
                        FRICTION_ANGLE,
                        line.map(each -> each.frictionAngle().number()).orElse(null),
                        "Angle of friction in total stress");
        for (int index : all) {
            ags.add("TRIT", "1", List.of(index))
                    .key("TRIT_TESN", String.valueOf(index + 1))
                    .result("TRIT_SDIA", INITIAL_DIAMETER)
                    .result("TRIT_SLEN", INITIAL_HEIGHT)
                    .resultAsText("TRIT_IMC", INITIAL_WATER_CONTENT)
                    .result("TRIT_CELL", CONFINING_PRESSURE)
                    .result("TRIT_DEVF", COMPRESSIVE_STRENGTH)
                    .result("TRIT_BDEN", WET_DENSITY)
                    .result("TRIT_DDEN", INITIAL_DRY_DENSITY)
                    .result("TRIT_STRN", FAILURE_STRAIN)
                    .result("TRIT_CU", UNDRAINED_STRENGTH)
                    .remarks("TRIT_REM", false, true)
                    .result("TRIT_RATE", STRAIN_RATE);
        }
    }
}
