package org.sanjiku.standards.calc;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.standards.calc.Bounds.ANGLE;
import static org.sanjiku.standards.calc.Bounds.MATERIAL;
import static org.sanjiku.standards.calc.Bounds.NOT_NEGATIVE;
import static org.sanjiku.standards.calc.Bounds.POSITIVE;
import static org.sanjiku.standards.calc.Bounds.STRAIN;
import static org.sanjiku.standards.calc.Rounding.decimals;
import static org.sanjiku.standards.calc.Rounding.figures;
import static org.sanjiku.standards.calc.Unit.DEGREE;
import static org.sanjiku.standards.calc.Unit.DENSITY;
import static org.sanjiku.standards.calc.Unit.GRAM;
import static org.sanjiku.standards.calc.Unit.KPA;
import static org.sanjiku.standards.calc.Unit.MINUTE;
import static org.sanjiku.standards.calc.Unit.MM;
import static org.sanjiku.standards.calc.Unit.MM2;
import static org.sanjiku.standards.calc.Unit.MM3;
import static org.sanjiku.standards.calc.Unit.MM3_PER_KPA;
import static org.sanjiku.standards.calc.Unit.NEWTON;
import static org.sanjiku.standards.calc.Unit.NEWTON_METRE;
import static org.sanjiku.standards.calc.Unit.NONE;
import static org.sanjiku.standards.calc.Unit.PERCENT;
import static org.sanjiku.standards.calc.Unit.PERCENT_PER_MIN;
import static org.sanjiku.standards.calc.Unit.RADIAN;
import static org.sanjiku.standards.calc.Unit.SECOND;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Every quantity, declared once for formulas, pages, reports and the API: its key, its symbol in formulas, its unit, its
 * rounding, its physical bounds, and its printed symbol where that differs. Its name is the message {@code quantity.KEY}.
 */
@SuppressWarnings("ImmutableEnumChecker") // Rounding is a record of primitives.
public enum Quantity {
    // Channels: a key is a column of a readings file.
    CLOCK("time_s", "t_r", SECOND, decimals(1)),
    CELL_PRESSURE("cell_pressure_kpa", "σ_r", KPA, decimals(1)),
    INNER_PRESSURE("inner_pressure_kpa", "σ_in", KPA, decimals(1)),
    BACK_PRESSURE("back_pressure_kpa", "u_b", KPA, decimals(1)),
    PORE_PRESSURE("pore_pressure_kpa", "u", KPA, decimals(1)),
    AIR_PRESSURE("pore_air_pressure_kpa", "u_a", KPA, decimals(1)),
    LOAD_GAUGE("axial_load_n", "P", NEWTON, decimals(1)),
    DISPLACEMENT_GAUGE("axial_displacement_mm", "h", MM, decimals(3)),
    VOLUME_GAUGE("volume_change_mm3", "v", MM3, decimals(0)),
    WATER_GAUGE("water_drained_mm3", "v_w", MM3, decimals(0)),
    LEVEL_FALL_GAUGE("inner_cell_level_fall_mm", "D_p", MM, decimals(3)),
    LEVEL_RISE_GAUGE("inner_cell_level_rise_mm", "h_w", MM, decimals(3)),
    LATERAL_GAUGE("lateral_displacement_mm", "d", MM, decimals(3)),
    HOLLOW_GAUGE("hollow_volume_change_mm3", "v_h", MM3, decimals(0)),
    TORQUE_GAUGE("torque_nm", "T", NEWTON_METRE, decimals(3)),
    ROTATION_GAUGE("rotation_rad", "θ", RADIAN, decimals(4)),

    // The zeros of a stage.
    CLOCK_ZERO("clock_zero", "t_r0", SECOND, decimals(1)),
    CELL_ZERO("cell_zero", "σ_r0", KPA, decimals(1)),
    PORE_ZERO("pore_zero", "u_0", KPA, decimals(1)),
    BACK_ZERO("back_zero", "u_b0", KPA, decimals(1)),
    LOAD_ZERO("load_zero", "P_s0", NEWTON, decimals(1)),
    DISPLACEMENT_ZERO("displacement_zero", "h_0", MM, decimals(3)),
    VOLUME_ZERO("volume_zero", "v_0", MM3, decimals(0)),
    WATER_ZERO("water_zero", "v_w0", MM3, decimals(0)),
    LEVEL_FALL_ZERO("level_fall_zero", "D_p0", MM, decimals(3)),
    LEVEL_RISE_ZERO("level_rise_zero", "h_w0", MM, decimals(3)),
    LATERAL_ZERO("lateral_zero", "d_0", MM, decimals(3)),
    HOLLOW_ZERO("hollow_zero", "v_h0", MM3, decimals(0)),
    TORQUE_ZERO("torque_zero", "T_0", NEWTON_METRE, decimals(3)),
    ROTATION_ZERO("rotation_zero", "θ_0", RADIAN, decimals(4)),
    MOUNTED_DISPLACEMENT("mounted_displacement", "h_i", MM, decimals(3)),
    ISOTROPIC_LOAD("isotropic_load", "P_0", NEWTON, decimals(1)),
    ISOTROPIC_CELL("isotropic_cell", "σ_rP0", KPA, decimals(1)),

    // Computed for each reading.
    ELAPSED("elapsed", "t", MINUTE, figures(3)),
    HEIGHT_CHANGE("height_change", "ΔH", MM, decimals(2)),
    VOLUME_CHANGE("volume_change", "ΔV", MM3, decimals(0)),
    WATER_DRAINED("water_drained", "ΔV_w", MM3, decimals(0)),
    HEIGHT("height", "H", MM, decimals(2), POSITIVE),
    VOLUME("volume", "V", MM3, decimals(0), POSITIVE),
    HOLLOW_VOLUME("hollow_volume", "V_h", MM3, decimals(0), POSITIVE),
    OUTER_RADIUS("outer_radius", "r_o", MM, decimals(2), POSITIVE),
    INNER_RADIUS("inner_radius", "r_i", MM, decimals(2), POSITIVE),
    GROSS_FORCE("gross_force", "P_g", NEWTON, decimals(1)),
    FORCE("force", "P_n", NEWTON, decimals(1)),
    AXIAL_STRAIN("axial_strain", "ε_a", PERCENT, decimals(2), STRAIN),
    VOLUMETRIC_STRAIN("volumetric_strain", "ε_v", PERCENT, decimals(2), STRAIN),
    LATERAL_STRAIN("lateral_strain", "ε_r", PERCENT, decimals(3)),
    SHEAR_STRAIN("shear_strain", "γ", PERCENT, decimals(2)),
    DEVIATOR("deviator", "q", KPA, figures(3), "σ_a − σ_r"),
    COMPRESSIVE_STRESS("compressive_stress", "σ", KPA, figures(3)),
    TORQUE("torque", "T_n", NEWTON_METRE, decimals(3)),
    MEMBRANE_STRESS("membrane_stress", "Δτ_m", KPA, decimals(2)),
    SHEAR_STRESS("shear_stress", "τ", KPA, figures(3)),
    AXIAL_STRESS("axial_stress", "σ_a", KPA, decimals(1)),
    MAJOR_STRESS("major_stress", "σ_1", KPA, figures(3)),
    MINOR_STRESS("minor_stress", "σ_3", KPA, figures(3)),
    AXIAL_OVER_BACK("axial_over_back", "σ_ab", KPA, figures(3), "σ_at − u_b"),
    LATERAL_OVER_BACK("lateral_over_back", "σ_rb", KPA, figures(3), "σ_rt − u_b"),
    LOADING_RATIO("loading_ratio", "K_t", NONE, figures(3), "(σ_rt − u_b)/(σ_at − u_b)"),
    EXCESS_PORE("excess_pore", "u_e", KPA, decimals(1)),
    EFFECTIVE_AXIAL("effective_axial", "σ′_a", KPA, figures(3)),
    EFFECTIVE_LATERAL("effective_lateral", "σ′_r", KPA, figures(3)),
    EFFECTIVE_MAJOR("effective_major", "σ′_1", KPA, figures(3)),
    EFFECTIVE_MINOR("effective_minor", "σ′_3", KPA, figures(3)),
    MEAN_EFFECTIVE("mean_effective", "p′", KPA, figures(3), "(σ′_a + 2σ′_r)/3"),
    CIRCLE_CENTRE("circle_centre", "s′", KPA, figures(3), "(σ′_a + σ′_r)/2"),
    CIRCLE_RADIUS("circle_radius", "τ_max", KPA, figures(3), "(σ_a − σ_r)/2"),
    STRESS_RATIO("stress_ratio", "R", NONE, figures(3), "σ′_1/σ′_3"),
    SUCTION("suction", "s", KPA, figures(3)),
    NET_LATERAL("net_lateral", "σ_rnet", KPA, figures(3)),
    MEAN_NET("mean_net", "p_net", KPA, figures(3)),
    WATER_CONTENT("water_content", "w", PERCENT, decimals(1), NOT_NEGATIVE),
    VOID_RATIO("void_ratio", "e", NONE, decimals(3), POSITIVE),
    SATURATION("saturation", "S_r", PERCENT, decimals(1)),

    // The specimen and the apparatus. From here on, a key names a result.
    INITIAL_DIAMETER("initial_diameter_mm", "D_i", MM, decimals(2), POSITIVE),
    INITIAL_INNER_DIAMETER("initial_inner_diameter_mm", "D_ii", MM, decimals(2), POSITIVE),
    INITIAL_HEIGHT("initial_height_mm", "H_i", MM, decimals(2), POSITIVE),
    INITIAL_VOLUME("initial_volume_mm3", "V_i", MM3, decimals(0), POSITIVE),
    INITIAL_AREA("initial_area_mm2", "A_i", MM2, decimals(1), POSITIVE),
    WET_MASS("wet_mass_g", "m_i", GRAM, decimals(2), POSITIVE),
    TRIMMINGS_WATER_CONTENT("trimmings_water_content_pct", "w_i", PERCENT, decimals(1), NOT_NEGATIVE),
    FINAL_WET_MASS("final_wet_mass_g", "m_f", GRAM, decimals(2), POSITIVE),
    TOP_WATER_CONTENT("top_water_content_pct", "w_top", PERCENT, decimals(1), NOT_NEGATIVE),
    MIDDLE_WATER_CONTENT("middle_water_content_pct", "w_mid", PERCENT, decimals(1), NOT_NEGATIVE),
    BOTTOM_WATER_CONTENT("bottom_water_content_pct", "w_bot", PERCENT, decimals(1), NOT_NEGATIVE),
    DRY_MASS("dry_mass_g", "m_s", GRAM, decimals(2), POSITIVE),
    PARTICLE_DENSITY("particle_density", "ρ_s", DENSITY, decimals(3), MATERIAL),
    WATER_DENSITY("water_density", "ρ_w", DENSITY, decimals(3), MATERIAL),
    LOOSEST_VOID_RATIO("max_void_ratio", "e_max", NONE, decimals(3), POSITIVE),
    DENSEST_VOID_RATIO("min_void_ratio", "e_min", NONE, decimals(3), POSITIVE),
    INITIAL_WATER_CONTENT("initial_water_content_pct", "w_0", PERCENT, decimals(1), NOT_NEGATIVE),
    WET_DENSITY("wet_density", "ρ_t", DENSITY, decimals(2), POSITIVE),
    INITIAL_DRY_DENSITY("initial_dry_density", "ρ_d", DENSITY, decimals(2), POSITIVE),
    INITIAL_VOID_RATIO("initial_void_ratio", "e_0", NONE, decimals(3), POSITIVE),
    INITIAL_SATURATION("initial_saturation_pct", "S_r0", PERCENT, decimals(1)),
    INITIAL_SUCTION("initial_suction_kpa", "s_0", KPA, figures(3), NOT_NEGATIVE),
    AIR_ENTRY("air_entry_kpa", "s_AE", KPA, figures(3), POSITIVE, ""),
    PISTON_FRICTION("piston_friction_n", "F", NEWTON, decimals(1), NOT_NEGATIVE),
    UPLIFT_AREA("piston_uplift_area_mm2", "a_u", MM2, decimals(1), POSITIVE),
    FRAME_STIFFNESS("frame_stiffness_n_per_mm", "k_a", Unit.NEWTON_PER_MM, figures(3), POSITIVE),
    START_LOAD("start_load_n", "P_c", NEWTON, decimals(1)),
    PISTON_AREA("piston_area_mm2", "a", MM2, decimals(1), NOT_NEGATIVE),
    INNER_CELL_AREA("inner_cell_area_mm2", "A", MM2, decimals(1), POSITIVE),
    WATER_SURFACE_AREA("water_surface_area_mm2", "A_w", MM2, decimals(1), POSITIVE),
    CELL_EXPANSION("cell_expansion_mm3_per_kpa", "k_c", MM3_PER_KPA, decimals(2), NOT_NEGATIVE),
    FILTER_COMPRESSION("filter_mm3_per_kpa", "k_f", MM3_PER_KPA, decimals(2), NOT_NEGATIVE),
    MEMBRANE_PENETRATION("membrane_penetration_mm3", "ΔV_m", MM3, decimals(0), NOT_NEGATIVE),
    MEMBRANE_MODULUS("membrane_modulus_kpa", "E_m", KPA, decimals(0), NOT_NEGATIVE),
    MEMBRANE_THICKNESS("membrane_thickness_mm", "t_m", MM, decimals(2), NOT_NEGATIVE),

    // Before consolidation.
    SETUP_HEIGHT_CHANGE("setup_height_change_mm", "ΔH_i", MM, decimals(2)),
    SETUP_VOLUME_CHANGE("setup_volume_change_mm3", "ΔV_i", MM3, decimals(0)),
    START_HEIGHT("start_height_mm", "H_0", MM, decimals(2), POSITIVE),
    START_DIAMETER("start_diameter_mm", "D_0", MM, decimals(2), POSITIVE),
    START_OUTER_DIAMETER("start_outer_diameter_mm", "D_o0", MM, decimals(2), POSITIVE),
    START_INNER_DIAMETER("start_inner_diameter_mm", "D_i0", MM, decimals(2), POSITIVE),
    START_VOLUME("start_volume_mm3", "V_0", MM3, decimals(0), POSITIVE),
    START_AREA("start_area_mm2", "A_0", MM2, decimals(1), POSITIVE),
    B_STRESS_INCREASE("b_stress_increase_kpa", "Δσ", KPA, decimals(1)),
    B_PORE_INCREASE("b_pore_increase_kpa", "Δu", KPA, decimals(1)),
    B_VALUE("b_value", "B", NONE, figures(2)),
    B_SETTLING_TIME("b_settling_time_min", "t_B", MINUTE, decimals(1), NOT_NEGATIVE, ""),

    // After consolidation.
    CONSOLIDATION_CELL("consolidation_cell_pressure_kpa", "σ_rc", KPA, decimals(1)),
    CONSOLIDATION_INNER("consolidation_inner_pressure_kpa", "σ_ic", KPA, decimals(1)),
    CONSOLIDATION_AXIAL("consolidation_total_axial_stress_kpa", "σ_ac", KPA, decimals(1)),
    CONSOLIDATION_BACK("consolidation_back_pressure_kpa", "u_bc", KPA, decimals(1), "u_b"),
    CONSOLIDATION_AIR("consolidation_air_pressure_kpa", "u_ac", KPA, decimals(1), "u_a"),
    CONSOLIDATION_SUCTION("consolidation_suction_kpa", "s_c", KPA, figures(3)),
    CONSOLIDATION_NET("net_consolidation_stress_kpa", "σ_rnetc", KPA, figures(3), "σ_rnet"),
    CONSOLIDATION_MEAN_NET("mean_net_consolidation_stress_kpa", "p_netc", KPA, figures(3), "p_net"),
    LATERAL_CONSOLIDATION("lateral_consolidation_stress_kpa", "σ′_rc", KPA, figures(3), POSITIVE),
    AXIAL_CONSOLIDATION("axial_consolidation_stress_kpa", "σ′_ac", KPA, figures(3), POSITIVE),
    K0("k0", "K_0", NONE, figures(3)),
    CONSOLIDATION_RATIO("consolidation_stress_ratio", "K", NONE, figures(3)),
    CONSOLIDATION_DURATION("consolidation_duration_min", "t_end", MINUTE, figures(3), ""),
    CONSOLIDATION_TIME("consolidation_time_min", "t_c", MINUTE, figures(3)),
    CONSOLIDATION_HEIGHT_CHANGE("consolidation_height_change_mm", "ΔH_c", MM, decimals(2)),
    CONSOLIDATION_VOLUME_CHANGE("consolidation_volume_change_mm3", "ΔV_c", MM3, decimals(0)),
    CORRECTED_VOLUME_CHANGE("volume_less_membrane_penetration_mm3", "ΔV_k", MM3, decimals(0), NOT_NEGATIVE),
    CONSOLIDATION_WATER("consolidation_water_drained_mm3", "ΔV_wc", MM3, decimals(0)),
    CONSOLIDATION_LATERAL_STRAIN("consolidation_lateral_strain_pct", "ε_rc", PERCENT, decimals(3)),
    CONSOLIDATED_HEIGHT("consolidated_height_mm", "H_c", MM, decimals(2), POSITIVE),
    CONSOLIDATED_VOLUME("consolidated_volume_mm3", "V_c", MM3, decimals(0), POSITIVE),
    CONSOLIDATED_AREA("consolidated_area_mm2", "A_c", MM2, decimals(1), POSITIVE),
    CONSOLIDATED_HOLLOW("consolidated_hollow_volume_mm3", "V_hc", MM3, decimals(0), POSITIVE),
    CONSOLIDATED_OUTER_DIAMETER("consolidated_outer_diameter_mm", "D_oc", MM, decimals(2), POSITIVE),
    CONSOLIDATED_INNER_DIAMETER("consolidated_inner_diameter_mm", "D_ic", MM, decimals(2), POSITIVE),
    CONSOLIDATED_DRY_DENSITY("consolidated_dry_density", "ρ_dc", DENSITY, decimals(2)),
    CONSOLIDATED_VOID_RATIO("consolidated_void_ratio", "e_c", NONE, decimals(3), POSITIVE),
    CONSOLIDATED_RELATIVE_DENSITY("consolidated_relative_density_pct", "D_rc", PERCENT, decimals(1)),
    CONSOLIDATED_WATER_CONTENT("consolidated_water_content_pct", "w_c", PERCENT, decimals(1)),
    CONSOLIDATED_SATURATION("consolidated_saturation_pct", "S_rc", PERCENT, decimals(1)),

    // Shear and failure.
    LOAD_ZERO_SHIFT("load_zero_shift_n", "ΔP", NEWTON, decimals(1)),
    SHEAR_START_EXCESS("excess_pore_pressure_at_start_kpa", "u_e0", KPA, decimals(1)),
    STATED_STRAIN_RATE("stated_strain_rate_pct_per_min", "r_set", PERCENT_PER_MIN, figures(2), POSITIVE),
    STRAIN_RATE("strain_rate_pct_per_min", "r", PERCENT_PER_MIN, figures(2), ""),
    COMPRESSIVE_STRENGTH("compressive_strength_kpa", "q_max", KPA, figures(3), POSITIVE, "(σ_a − σ_r)_max"),
    TORSIONAL_STRENGTH("torsional_strength_kpa", "τ_f", KPA, figures(3), POSITIVE, ""),
    UNDRAINED_STRENGTH("undrained_shear_strength_kpa", "s_u", KPA, figures(3)),
    STRENGTH_RATIO("strength_ratio", "n", NONE, figures(3), "s_u/σ′_ac"),
    FAILURE_STRAIN("strain_at_failure_pct", "ε_f", PERCENT, decimals(1)),
    FAILURE_VOLUMETRIC_STRAIN("volumetric_strain_at_failure_pct", "ε_vf", PERCENT, decimals(2)),
    FAILURE_VOID_RATIO("void_ratio_at_failure", "e_f", NONE, decimals(2), POSITIVE),
    FAILURE_WATER_CONTENT("water_content_at_failure_pct", "w_f", PERCENT, decimals(1)),
    FAILURE_PORE("pore_pressure_at_failure_kpa", "u_f", KPA, decimals(1)),
    FAILURE_SUCTION("suction_at_failure_kpa", "s_f", KPA, figures(3)),
    FAILURE_MEMBRANE("membrane_correction_at_failure_kpa", "Δτ_mf", KPA, decimals(2)),
    FAILURE_EFFECTIVE_MAJOR("effective_major_stress_at_failure_kpa", "σ′_1f", KPA, figures(3)),
    FAILURE_EFFECTIVE_MINOR("effective_minor_stress_at_failure_kpa", "σ′_3f", KPA, figures(3)),
    FAILURE_TOTAL_MAJOR("total_major_stress_at_failure_kpa", "σ_1f", KPA, figures(3), "σ_af − u_b"),
    FAILURE_TOTAL_MINOR("total_minor_stress_at_failure_kpa", "σ_3f", KPA, figures(3), "σ_rf − u_b"),
    FAILURE_NET_AXIAL("net_axial_stress_at_failure_kpa", "σ_anetf", KPA, figures(3), "σ_anet"),
    FAILURE_NET_LATERAL("net_lateral_stress_at_failure_kpa", "σ_rnetf", KPA, figures(3), "σ_rnet"),
    GREATEST_RATIO("greatest_stress_ratio", "R_max", NONE, figures(3), "(σ′_1/σ′_3)_max"),
    GREATEST_RATIO_STRAIN("strain_at_greatest_ratio_pct", "ε_R", PERCENT, decimals(1), ""),
    GREATEST_RATIO_MAJOR("effective_major_stress_at_greatest_ratio_kpa", "σ′_1R", KPA, figures(3), "σ′_1"),
    GREATEST_RATIO_MINOR("effective_minor_stress_at_greatest_ratio_kpa", "σ′_3R", KPA, figures(3), "σ′_3"),
    CONFINING_PRESSURE("confining_pressure_kpa", "σ_c", KPA, decimals(1), "σ_r"),
    ORIGIN_CORRECTION("origin_correction_pct", "ε_0", PERCENT, decimals(2)),
    HALF_STRENGTH_STRAIN("strain_at_half_strength_pct", "ε_50", PERCENT, decimals(2)),
    DEFORMATION_MODULUS("deformation_modulus_mpa", "E_50", Unit.MPA, figures(3)),
    REMOULDED_STRENGTH("remoulded_strength_kpa", "q_ur", KPA, figures(3), POSITIVE),
    SENSITIVITY("sensitivity", "S_t", NONE, figures(2)),
    SLIP_ANGLE("slip_angle_deg", "α", DEGREE, decimals(0), ANGLE, ""),

    // A series.
    LINE_SLOPE("line_slope", "m", NONE, figures(4)),
    LINE_INTERCEPT("line_intercept_kpa", "b", KPA, decimals(1)),
    FRICTION_ANGLE("friction_angle_deg", "φ", DEGREE, decimals(1), ANGLE),
    COHESION("cohesion_kpa", "c", KPA, decimals(1));

    private static final Map<String, Quantity> BY_SYMBOL =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Quantity::symbol, quantity -> quantity));

    private final String key;
    private final String symbol;
    private final Unit unit;
    private final Rounding rounding;
    private final Bounds bounds;
    private final String printed;

    Quantity(String key, String symbol, Unit unit, Rounding rounding) {
        this(key, symbol, unit, rounding, Bounds.ANY, symbol);
    }

    Quantity(String key, String symbol, Unit unit, Rounding rounding, Bounds bounds) {
        this(key, symbol, unit, rounding, bounds, symbol);
    }

    Quantity(String key, String symbol, Unit unit, Rounding rounding, String printed) {
        this(key, symbol, unit, rounding, Bounds.ANY, printed);
    }

    Quantity(String key, String symbol, Unit unit, Rounding rounding, Bounds bounds, String printed) {
        this.key = key;
        this.symbol = symbol;
        this.unit = unit;
        this.rounding = rounding;
        this.bounds = bounds;
        this.printed = printed;
    }

    /** The quantities that a rig measures. */
    public static Set<Quantity> channels() {
        return EnumSet.range(CLOCK, ROTATION_GAUGE);
    }

    /** The quantities that describe a whole specimen, as opposed to one reading. */
    public static Set<Quantity> results() {
        return EnumSet.range(INITIAL_DIAMETER, SLIP_ANGLE);
    }

    static Quantity withSymbol(String symbol) {
        return requireNonNull(BY_SYMBOL.get(symbol), () -> "no quantity has the symbol " + symbol);
    }

    public String key() {
        return key;
    }

    public String symbol() {
        return symbol;
    }

    public Unit unit() {
        return unit;
    }

    public Rounding rounding() {
        return rounding;
    }

    public Text title() {
        return Text.phrase("quantity." + key);
    }

    /** The name with the printed symbol. */
    public Text label() {
        return printed.isEmpty() ? title() : Text.join(title(), new Text.Notation(printed));
    }

    boolean admits(double value) {
        return Double.isFinite(value) && value >= bounds.min && value <= bounds.max;
    }

    Sentence boundsWording() {
        return bounds.wording;
    }
}
