package org.sanjiku.standards.jgs0551;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.function.Function;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.method.Item;
import org.sanjiku.standards.method.Layout;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Stage;

/** Clause 7.1 for drained tests and 7.2 for undrained ones. The latter's stress path at l) moves its later items on by one. */
final class TorsionReport {
    private TorsionReport() {}

    static Layout layout(boolean drained) {
        String clause = drained ? "7.1" : "7.2";
        Function<Character, String> item =
                letter -> clause + " " + (char) (drained || letter < 'l' ? letter : letter + 1) + ")";
        String strength = drained ? "τ_d" : "τ_u";
        Layout layout = new Layout()
                .preparation(clause, START_HEIGHT, START_OUTER_DIAMETER, START_INNER_DIAMETER, START_VOLUME)
                .optional("", WET_MASS, LOOSEST_VOID_RATIO, DENSEST_VOID_RATIO)
                .optional(item.apply('c'), B_STRESS_INCREASE, B_PORE_INCREASE, B_SETTLING_TIME)
                .required(item.apply('c'), B_VALUE)
                .required(item.apply('c'), Detail.B_METHOD)
                .section("consolidation")
                .required(item.apply('f'), CONSOLIDATION_AXIAL)
                .add(new Item.Numbers(
                        item.apply('f'), CONSOLIDATION_CELL, Text.phrase("label.external_pressure"), true))
                .required(item.apply('f'), CONSOLIDATION_INNER, CONSOLIDATION_BACK)
                .required(item.apply('g'), AXIAL_CONSOLIDATION, LATERAL_CONSOLIDATION, CONSOLIDATION_RATIO)
                .optional("", CONSOLIDATION_DURATION, CONSOLIDATION_TIME)
                .required(item.apply('d'), CONSOLIDATION_VOLUME_CHANGE, CONSOLIDATION_HEIGHT_CHANGE)
                .required(
                        "",
                        CONSOLIDATED_HEIGHT,
                        CONSOLIDATED_OUTER_DIAMETER,
                        CONSOLIDATED_INNER_DIAMETER,
                        CONSOLIDATED_VOLUME,
                        CONSOLIDATED_AREA)
                .required(item.apply('e'), DRY_MASS, CONSOLIDATED_DRY_DENSITY)
                .optional(item.apply('e'), CONSOLIDATED_VOID_RATIO, CONSOLIDATED_RELATIVE_DENSITY)
                .logTimePlot(item.apply('d'), VOLUME_CHANGE, true)
                .logTimePlot(item.apply('d'), HEIGHT_CHANGE, true)
                .add(new Item.Construction(""))
                .plot("", Stage.CONSOLIDATION, LATERAL_OVER_BACK, AXIAL_OVER_BACK)
                .section("torsion")
                .choice("", "drainage", null, Option.DRAINED, Option.UNDRAINED)
                .add(new Item.Numbers(item.apply('h'), STRAIN_RATE, Text.phrase("label.shear_strain_rate"), true))
                .required(item.apply('i'), Detail.MEASUREMENT)
                .required(item.apply('k'), TORSIONAL_STRENGTH, strength)
                .required(item.apply('k'), FAILURE_STRAIN, "γ_f")
                .optional("", FAILURE_MEMBRANE, FAILURE_PORE)
                .required(item.apply('k'), FAILURE_EFFECTIVE_MAJOR, FAILURE_EFFECTIVE_MINOR)
                .required(item.apply('k'), STRENGTH_RATIO, strength + "/σ′_ac")
                .optional(
                        item.apply('k'),
                        GREATEST_RATIO,
                        GREATEST_RATIO_STRAIN,
                        GREATEST_RATIO_MAJOR,
                        GREATEST_RATIO_MINOR);
        for (Quantity y : List.of(
                SHEAR_STRESS, drained ? VOLUMETRIC_STRAIN : EXCESS_PORE, STRESS_RATIO, AXIAL_STRESS, AXIAL_STRAIN)) {
            layout.plot(item.apply('j'), Stage.SHEAR, SHEAR_STRAIN, y);
        }
        if (!drained) {
            layout.plot("7.2 l)", Stage.SHEAR, EFFECTIVE_AXIAL, SHEAR_STRESS);
        }
        String other = item.apply('o');
        return layout.failure(item.apply('l'))
                .section("strength")
                .add(new Item.Circles(
                        item.apply('m'),
                        "effective",
                        drained ? "_d" : "′",
                        FAILURE_EFFECTIVE_MINOR,
                        FAILURE_EFFECTIVE_MAJOR,
                        AXIAL_CONSOLIDATION,
                        null,
                        null))
                .add(new Item.Summary(item.apply('m'), AXIAL_CONSOLIDATION, TORSIONAL_STRENGTH, null))
                .section("deviations")
                .add(new Item.Deviations(item.apply('n')))
                .section("other")
                .add(new Item.Remarks(other))
                .required(other, Detail.APPARATUS)
                .required(other, Detail.SATURATION_METHOD)
                .required(other, Detail.MEMBRANE_MATERIAL)
                .required(other, MEMBRANE_THICKNESS, MEMBRANE_MODULUS)
                .required(other, Detail.RIBS)
                .choice(other, "shear_strain", Option.MEAN_RADIUS_STRAIN, Option.AREA_WEIGHTED_STRAIN)
                .choice(other, "diameters", Option.SIMILAR_SHAPE, Option.HOLLOW_VOLUME)
                .corrections(other);
    }
}
