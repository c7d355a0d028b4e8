package org.sanjiku.protocol;

import java.util.List;

/** The channels, actuators and valves that procedures know. A rig may have more. Compression and outflow are positive. */
public final class Names {
    public static final String CELL_PRESSURE_KPA = "cell_pressure_kpa";
    public static final String BACK_PRESSURE_KPA = "back_pressure_kpa";
    public static final String PORE_PRESSURE_KPA = "pore_pressure_kpa";
    public static final String AXIAL_LOAD_N = "axial_load_n";
    public static final String AXIAL_DISPLACEMENT_MM = "axial_displacement_mm";
    public static final String VOLUME_CHANGE_MM3 = "volume_change_mm3";
    public static final String AIR_PRESSURE_KPA = "pore_air_pressure_kpa";
    public static final String WATER_DRAINED_MM3 = "water_drained_mm3";
    public static final String INNER_CELL_FALL_MM = "inner_cell_level_fall_mm";
    public static final String INNER_CELL_RISE_MM = "inner_cell_level_rise_mm";
    public static final String LATERAL_DISPLACEMENT_MM = "lateral_displacement_mm";
    public static final String INNER_PRESSURE_KPA = "inner_pressure_kpa";
    public static final String TORQUE_NM = "torque_nm";
    public static final String ROTATION_RAD = "rotation_rad";

    /** The channels of a saturated triaxial test, in the order of a readings file. */
    public static final List<String> TRIAXIAL_CHANNELS = List.of(
            CELL_PRESSURE_KPA,
            BACK_PRESSURE_KPA,
            PORE_PRESSURE_KPA,
            AXIAL_LOAD_N,
            AXIAL_DISPLACEMENT_MM,
            VOLUME_CHANGE_MM3);

    public static final String CELL_REGULATOR = "cell_pressure";
    public static final String BACK_REGULATOR = "back_pressure";
    public static final String AIR_REGULATOR = "pore_air_pressure";

    /** The pressure in the hollow of a hollow cylinder, on a rig that does not connect it to the cell. */
    public static final String INNER_REGULATOR = "inner_pressure";

    /** How far the drainage line stands below the atmosphere. */
    public static final String VACUUM_REGULATOR = "vacuum";

    public static final String AXIAL_MOTOR = "axial";
    public static final String TORSION_MOTOR = "torsion";
    public static final String DRAINAGE_VALVE = "drainage";

    private Names() {}
}
