package org.sanjiku.service.rig;

import java.util.List;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Text;

/** How pages show a channel. */
public record Gauge(String channel, String unit, int decimals) {
    static final List<Gauge> ALL = List.of(
            new Gauge(Names.CELL_PRESSURE_KPA, "kN/m²", 1),
            new Gauge(Names.INNER_PRESSURE_KPA, "kN/m²", 1),
            new Gauge(Names.AIR_PRESSURE_KPA, "kN/m²", 1),
            new Gauge(Names.BACK_PRESSURE_KPA, "kN/m²", 1),
            new Gauge(Names.PORE_PRESSURE_KPA, "kN/m²", 1),
            new Gauge(Names.AXIAL_LOAD_N, "N", 1),
            new Gauge(Names.AXIAL_DISPLACEMENT_MM, "mm", 3),
            new Gauge(Names.VOLUME_CHANGE_MM3, "mm³", 0),
            new Gauge(Names.WATER_DRAINED_MM3, "mm³", 0),
            new Gauge(Names.INNER_CELL_FALL_MM, "mm", 3),
            new Gauge(Names.TORQUE_NM, "N·m", 2),
            new Gauge(Names.ROTATION_RAD, "rad", 4));

    /** A channel that no procedure knows takes the unit of one whose name ends like its own. */
    public static Gauge of(String channel) {
        String ending = channel.substring(Math.max(0, channel.lastIndexOf('_')));
        return ALL.stream()
                .filter(gauge -> gauge.channel.endsWith(ending))
                .findFirst()
                .map(like -> new Gauge(channel, like.unit, like.decimals))
                .orElseGet(() -> new Gauge(channel, "", 3));
    }

    public Text name() {
        return ALL.contains(this) ? Text.phrase("gauge." + channel) : new Text.Literal(channel);
    }
}
