package org.sanjiku.simulator;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Changes the rig file of a good rig into that of a rig with flaws. */
final class RigFileText {
    private RigFileText() {}

    static String with(Flaws flaws, Fittings.Kind kind, String good) {
        Flaws.Values values = flaws.values;
        String text = good;
        StringBuilder added = new StringBuilder();
        for (Sensor sensor : Sensor.values()) {
            String start = "  " + sensor.channel() + ": {device";
            if (!flaws.has(sensor)) {
                text = without(text, start);
            } else if (!Flaws.NONE.has(sensor)) {
                added.append(start + ": board, function: 4, address: " + sensor.address() + ", type: int32, b: "
                        + plain(sensor.resolution()) + ", stuck_s: 20}\n");
            }
        }
        if (flaws.has(Sensor.EFFECTIVE_STRESS_KPA)) {
            added.append("\nderived:\n  pore_pressure_kpa: {cell_pressure_kpa: 1, effective_stress_kpa: -1}\n");
        }
        text = text.replace("\nregulators:\n", added + "\nregulators:\n");
        if (!flaws.has(Sensor.BACK_PRESSURE_KPA)) {
            text = without(text, "  back_pressure: ");
        }
        if (Double.isFinite(values.greatestMmPerMin)) {
            text = text.replace("max_mm_per_min: 30", "max_mm_per_min: " + plain(values.greatestMmPerMin))
                    .replace("max_rad_per_min: 0.06", "max_rad_per_min: " + plain(values.greatestRadPerMin));
        }
        List<String> stated = stated(values, kind);
        return stated.isEmpty() ? text : text + "\napparatus:\n  " + String.join("\n  ", stated) + "\n";
    }

    private static List<String> stated(Flaws.Values values, Fittings.Kind kind) {
        List<String> lines = new ArrayList<>();
        if (values.freePiston) {
            lines.add("piston: free");
        }
        if (values.outsideLoadCell) {
            lines.add("load_cell: outside");
        }
        if (values.outsideLoadCell || values.dualCell || values.volumeGaugeOnCell) {
            lines.add(
                    "piston_area_mm2: " + plain(values.unmeasured ? Apparatus.PISTON_AREA_MM2 : values.pistonAreaMm2));
        }
        if (!values.unmeasured) {
            if (values.outsideLoadCell) {
                lines.add("piston_friction_n: " + plain(values.frictionN));
            }
            if (Double.isFinite(values.frameNPerMm)) {
                lines.add("frame_stiffness_n_per_mm: " + plain(values.frameNPerMm));
            }
            if (values.backlashMm != Flaws.NONE.values.backlashMm) {
                lines.add("backlash_mm: " + plain(values.backlashMm));
            }
        }
        if (values.buretteMm3 > 0) {
            Sensor gauge = kind == Fittings.Kind.UNSATURATED ? Sensor.WATER_DRAINED_MM3 : Sensor.VOLUME_CHANGE_MM3;
            double middle = gauge.offset() + values.zeroError.getOrDefault(gauge, 0.0);
            lines.add("reversing_burette_mm3: {channel: " + gauge.channel() + ", min: "
                    + plain(middle - values.buretteMm3 / 2) + ", max: " + plain(middle + values.buretteMm3 / 2) + "}");
        }
        if (values.volumeGaugeOnCell) {
            lines.add("cell_expansion_mm3_per_kpa: " + plain(values.expansionMm3PerKpa));
        }
        if (values.dualCell) {
            lines.add("lateral_strain: dual_cell");
            lines.add("water_area_mm2: " + plain(Apparatus.WATER_AREA_MM2));
        } else if (values.lateralGauge) {
            lines.add("lateral_strain: direct");
        }
        return lines;
    }

    private static String without(String text, String lineStart) {
        int start = text.indexOf("\n" + lineStart);
        return start < 0 ? text : text.substring(0, start) + text.substring(text.indexOf('\n', start + 1));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
