package org.sanjiku.standards.jgs0511;

import static org.sanjiku.standards.calc.Quantity.AXIAL_STRAIN;
import static org.sanjiku.standards.calc.Quantity.CLOCK;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRENGTH;
import static org.sanjiku.standards.calc.Quantity.COMPRESSIVE_STRESS;
import static org.sanjiku.standards.calc.Quantity.DEFORMATION_MODULUS;
import static org.sanjiku.standards.calc.Quantity.DISPLACEMENT_GAUGE;
import static org.sanjiku.standards.calc.Quantity.FAILURE_STRAIN;
import static org.sanjiku.standards.calc.Quantity.FORCE;
import static org.sanjiku.standards.calc.Quantity.HEIGHT_CHANGE;
import static org.sanjiku.standards.calc.Quantity.INITIAL_AREA;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DIAMETER;
import static org.sanjiku.standards.calc.Quantity.INITIAL_DRY_DENSITY;
import static org.sanjiku.standards.calc.Quantity.INITIAL_HEIGHT;
import static org.sanjiku.standards.calc.Quantity.INITIAL_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.LOAD_GAUGE;
import static org.sanjiku.standards.calc.Quantity.SENSITIVITY;
import static org.sanjiku.standards.calc.Quantity.STATED_STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.STRAIN_RATE;
import static org.sanjiku.standards.calc.Quantity.TRIMMINGS_WATER_CONTENT;
import static org.sanjiku.standards.calc.Quantity.WET_DENSITY;
import static org.sanjiku.standards.calc.Quantity.WET_MASS;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.delivery.AgsGroups;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.Element;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.delivery.SheetSource;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Heading;

/** The data sheet A1216, and the AGS group LUCT. */
final class UnconfinedFiles {
    /** How a sheet's 試料の状態 says that the soil was remoulded. */
    private static final Pattern REMOULDED = Pattern.compile("練り?返(?!.*な[いし])");

    private static final DataSheet.ShearOnly READING = new DataSheet.ShearOnly(
            Map.of(
                    INITIAL_DIAMETER,
                    "初期状態/平均直径",
                    INITIAL_HEIGHT,
                    "初期状態/平均高さ",
                    WET_MASS,
                    "初期状態/質量",
                    TRIMMINGS_WATER_CONTENT,
                    "初期状態/含水比平均値",
                    STATED_STRAIN_RATE,
                    "試験条件/ひずみ速度"),
            Set.of(INITIAL_DIAMETER, INITIAL_HEIGHT),
            Map.of(Detail.CONDITION, "初期状態/試料の状態"),
            "軸圧縮過程",
            Map.of(DISPLACEMENT_GAUGE, "圧縮量", LOAD_GAUGE, "圧縮力"),
            Map.of(
                    WET_DENSITY,
                    "初期状態/湿潤密度",
                    COMPRESSIVE_STRENGTH,
                    "試験結果/一軸圧縮強さ",
                    FAILURE_STRAIN,
                    "試験結果/破壊ひずみ",
                    DEFORMATION_MODULUS,
                    "試験結果/変形係数",
                    SENSITIVITY,
                    "試験結果/鋭敏比"),
            details -> REMOULDED
                            .matcher(details.getOrDefault(Detail.CONDITION, ""))
                            .find()
                    ? Set.of(Option.REMOULDED)
                    : Set.of(),
            UnconfinedFiles::correctUnit);

    static final FileKinds KINDS = new FileKinds(
            new DataSheet(
                    "A1216",
                    "土の一軸圧縮試験",
                    new DataSheet.Schema("土の一軸圧縮試験データシート情報", "A1216", "04"),
                    UnconfinedFiles::writeSheet,
                    READING),
            UnconfinedFiles::writeAgs,
            Set.of("specimen.remoulded"),
            Set.of(CLOCK, LOAD_GAUGE, DISPLACEMENT_GAUGE));

    private UnconfinedFiles() {}

    /** Some labs write the modulus in kN/m². Taken as MN/m², it would put half the strength at a strain below 0.01 %. */
    private static void correctUnit(Map<Quantity, BigDecimal> published) {
        double strengthKpa =
                published.getOrDefault(COMPRESSIVE_STRENGTH, BigDecimal.ZERO).doubleValue();
        published.computeIfPresent(
                DEFORMATION_MODULUS,
                (quantity, modulus) -> strengthKpa > 0 && modulus.doubleValue() > 5 * strengthKpa
                        ? modulus.movePointLeft(3)
                        : modulus);
    }

    private static void writeSheet(SheetSource source, Element test) {
        test.open("試料情報")
                .add("土質名称", source.series().heading().getOrDefault(Heading.SOIL, ""))
                .add("液性限界", source.imported("液性限界"))
                .add("塑性限界", source.imported("塑性限界"));
        source.addSpecimensWithRows(test, (specimen, index) -> {
            Reduced reduced = source.series().specimens().get(index);
            SheetNumbers n = new SheetNumbers(reduced.results());
            specimen.open("試験条件").add("ひずみ速度", n.strainRate());
            specimen.open("初期状態")
                    .add(
                            "試料の状態",
                            reduced.setup().has(Option.REMOULDED)
                                    ? "練返した"
                                    : reduced.setup().details().getOrDefault(Detail.CONDITION, ""))
                    .need("平均直径", n.exact(INITIAL_DIAMETER))
                    .need("平均高さ", n.exact(INITIAL_HEIGHT))
                    .add("断面積", n.of(INITIAL_AREA))
                    .need("質量", n.exact(WET_MASS))
                    .need("含水比平均値", n.exact(INITIAL_WATER_CONTENT))
                    .add("湿潤密度", n.of(WET_DENSITY));
            source.rows(index, (stage, ledger) -> {
                SheetNumbers row = new SheetNumbers(ledger);
                specimen.open("軸圧縮過程")
                        .add("圧縮量", row.exact(HEIGHT_CHANGE))
                        .add("圧縮ひずみ", row.of(AXIAL_STRAIN))
                        .add("圧縮力", row.exact(FORCE))
                        .add("圧縮応力", row.of(COMPRESSIVE_STRESS));
            });
            specimen.open("試験結果")
                    .need("一軸圧縮強さ", n.of(COMPRESSIVE_STRENGTH))
                    .need("破壊ひずみ", n.of(FAILURE_STRAIN))
                    .add("変形係数", n.of(DEFORMATION_MODULUS))
                    .add("鋭敏比", n.of(SENSITIVITY));
        });
    }

    private static void writeAgs(AgsGroups ags) {
        for (int index = 0; index < ags.series().specimens().size(); index++) {
            Reduced reduced = ags.series().specimens().get(index);
            Function<Quantity, @Nullable Double> value = quantity ->
                    reduced.results().has(quantity) ? reduced.results().number(quantity) : null;
            boolean remoulded = reduced.setup().has(Option.REMOULDED);
            ags.add("LUCT", String.valueOf(index + 1), List.of(index))
                    .description()
                    .deviations("LUCT_DEV")
                    .code("LUCT_TYPE", remoulded ? "REMOULDED" : "", "Remoulded")
                    .result("LUCT_DIA", INITIAL_DIAMETER)
                    .result("LUCT_SLEN", INITIAL_HEIGHT)
                    .resultAsText("LUCT_IWC", INITIAL_WATER_CONTENT)
                    .result("LUCT_BDEN", WET_DENSITY)
                    .result("LUCT_DDEN", INITIAL_DRY_DENSITY)
                    .result("LUCT_RATE", STRAIN_RATE)
                    .result("LUCT_UCS", COMPRESSIVE_STRENGTH)
                    .result("LUCT_STRA", FAILURE_STRAIN)
                    .remarks("LUCT_REM", true, true)
                    .methodAndLab()
                    .own(
                            "LUCT_E50",
                            DEFORMATION_MODULUS,
                            value.apply(DEFORMATION_MODULUS),
                            "Secant modulus at half the strength")
                    .own("LUCT_SENS", SENSITIVITY, value.apply(SENSITIVITY), "Sensitivity");
        }
    }
}
