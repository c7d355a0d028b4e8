package org.sanjiku.service.exchange;

import static org.sanjiku.standards.calc.Quantity.*;

import java.util.List;
import java.util.Map;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.procedure.RunnableMethod;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;

/** The fields of {@code sheet.json}, by path; docs/files.md describes them. */
final class SheetFields {
    static final Map<String, Quantity> NUMBERS = Map.ofEntries(
            Map.entry("specimen.diameter_mm", INITIAL_DIAMETER),
            Map.entry("specimen.inner_diameter_mm", INITIAL_INNER_DIAMETER),
            Map.entry("specimen.height_mm", INITIAL_HEIGHT),
            Map.entry("specimen.particle_density", PARTICLE_DENSITY),
            Map.entry("specimen.dry_mass_g", DRY_MASS),
            Map.entry("specimen.wet_mass_g", WET_MASS),
            Map.entry("specimen.water_content_pct", TRIMMINGS_WATER_CONTENT),
            Map.entry("specimen.initial_suction_kpa", INITIAL_SUCTION),
            Map.entry("specimen.remoulded_strength_kpa", Quantity.REMOULDED_STRENGTH),
            Map.entry("specimen.e_max", LOOSEST_VOID_RATIO),
            Map.entry("specimen.e_min", DENSEST_VOID_RATIO),
            Map.entry("before_consolidation.height_change_mm", SETUP_HEIGHT_CHANGE),
            Map.entry("before_consolidation.volume_change_mm3", SETUP_VOLUME_CHANGE),
            Map.entry("after_consolidation.height_change_mm", Quantity.CONSOLIDATION_HEIGHT_CHANGE),
            Map.entry("after_consolidation.volume_change_mm3", Quantity.CONSOLIDATION_VOLUME_CHANGE),
            Map.entry("after_test.wet_mass_g", FINAL_WET_MASS),
            Map.entry("after_test.water_content_top_pct", TOP_WATER_CONTENT),
            Map.entry("after_test.water_content_middle_pct", MIDDLE_WATER_CONTENT),
            Map.entry("after_test.water_content_bottom_pct", BOTTOM_WATER_CONTENT),
            Map.entry("failure.slip_angle_deg", SLIP_ANGLE),
            Map.entry("water_density", WATER_DENSITY),
            Map.entry("air_entry_kpa", AIR_ENTRY),
            Map.entry("corrections.piston_friction_n", PISTON_FRICTION),
            Map.entry("corrections.piston_uplift_area_mm2", UPLIFT_AREA),
            Map.entry("corrections.frame_stiffness_n_per_mm", Quantity.FRAME_STIFFNESS),
            Map.entry("corrections.start_load_n", Quantity.START_LOAD),
            Map.entry("apparatus.back_pressure_kpa", Quantity.BACK_PRESSURE),
            Map.entry("corrections.piston_intrusion_area_mm2", PISTON_AREA),
            Map.entry("corrections.cell_expansion_mm3_per_kpa", CELL_EXPANSION),
            Map.entry("corrections.membrane_penetration_mm3", MEMBRANE_PENETRATION),
            Map.entry("corrections.filter_mm3_per_kpa", FILTER_COMPRESSION),
            Map.entry("inner_cell.area_mm2", INNER_CELL_AREA),
            Map.entry("inner_cell.piston_area_mm2", PISTON_AREA),
            Map.entry("dual_cell.water_area_mm2", WATER_SURFACE_AREA),
            Map.entry("dual_cell.piston_area_mm2", PISTON_AREA),
            Map.entry("membrane.modulus_kpa", MEMBRANE_MODULUS),
            Map.entry("membrane.thickness_mm", MEMBRANE_THICKNESS));

    static final Map<String, Detail> DETAILS = Map.of(
            "specimen.preparation", Detail.PREPARATION,
            "specimen.condition", Detail.CONDITION,
            "failure.description", Detail.FAILURE,
            "membrane.material", Detail.MEMBRANE_MATERIAL,
            "apparatus.description", Detail.APPARATUS,
            "apparatus.drainage_path", Detail.DRAINAGE_PATH,
            "apparatus.saturation", Detail.SATURATION_METHOD,
            "apparatus.b_method", Detail.B_METHOD,
            "apparatus.measurement", Detail.MEASUREMENT,
            "apparatus.ribs", Detail.RIBS);

    static final Map<String, Map<String, Option>> CHOICES = Map.of(
            "drainage",
            Map.of("drained", Option.DRAINED, "undrained", Option.UNDRAINED),
            "soil",
            Map.of("clay", Option.CLAY, "silt", Option.SILT, "sand", Option.SAND),
            "suction_method",
            Map.of("pressure", Option.PRESSURE_METHOD, "suction", Option.SUCTION_METHOD),
            "k0_method",
            Map.of("1", Option.K0_METHOD_1, "2", Option.K0_METHOD_2, "3", Option.K0_METHOD_3, "4", Option.K0_METHOD_4),
            "lateral_strain",
            Map.of("burette", Option.BURETTE, "dual_cell", Option.DUAL_CELL, "direct", Option.DIRECT_LATERAL),
            "specimen.remoulded",
            Map.of("false", Option.NOT_REMOULDED, "true", Option.REMOULDED),
            "apparatus.piston",
            Map.of("fixed", Option.FIXED_PISTON, "free", Option.FREE_PISTON),
            "shear_strain",
            Map.of("mean_radius", Option.MEAN_RADIUS_STRAIN, "area_weighted", Option.AREA_WEIGHTED_STRAIN),
            "diameters",
            Map.of("similar_shape", Option.SIMILAR_SHAPE, "hollow_volume", Option.HOLLOW_VOLUME));

    /** Options that follow from a field being there, by the start of its path. */
    static final Map<String, Option> IMPLIED = Map.of(
            "inner_cell.", Option.INNER_CELL,
            "dual_cell.", Option.DUAL_CELL,
            "corrections.cell_expansion", Option.CELL_VOLUME,
            "corrections.piston_intrusion", Option.CELL_VOLUME);

    /** Fields that mean nothing unless all of them are given. */
    static final List<String> AFTER_TEST = NUMBERS.keySet().stream()
            .filter(path -> path.startsWith("after_test."))
            .sorted()
            .toList();

    private SheetFields() {}

    /** The codes of the methods that have a field. In any other it would be silently without effect. */
    static List<String> methodsWith(String path) {
        List<RunnableMethod> own = MethodRegistry.all().stream()
                .filter(each -> each.files().sheetFields().stream().anyMatch(path::startsWith))
                .toList();
        return (own.isEmpty() ? MethodRegistry.all() : own)
                .stream().map(each -> each.method().code()).toList();
    }
}
