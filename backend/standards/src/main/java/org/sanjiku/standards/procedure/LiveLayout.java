package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Set;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;

/**
 * What the pages show of a run. The curves of shear are those of the method's report.
 *
 * @param keyChannels the gauges on the overview
 * @param pressures those that are drawn against time; with none there is no such figure
 *
 * @param watched the x and y of those curves of consolidation that show how well it is controlled
 * @param inShear the values beside the curves
 */
public record LiveLayout(
        Mounting mounting,
        Set<String> keyChannels,
        List<Quantity> pressures,

        Set<List<Quantity>> watched,
        List<Shown> inShear) {
    public static final Set<String> TRIAXIAL_GAUGES =
            Set.of(Names.CELL_PRESSURE_KPA, Names.PORE_PRESSURE_KPA, Names.AXIAL_LOAD_N, Names.AXIAL_DISPLACEMENT_MM);
    public static final List<Quantity> SATURATED_PRESSURES =
            List.of(Quantity.CELL_PRESSURE, Quantity.BACK_PRESSURE, Quantity.PORE_PRESSURE);
    public static final List<Shown> COMPRESSION = List.of(
            new Shown(Text.phrase("run.axial_strain"), Quantity.AXIAL_STRAIN, 2),
            new Shown(new Text.Notation("σ_a − σ_r"), Quantity.DEVIATOR, 1));

    public record Shown(Text label, Quantity quantity, int decimals) {}

    /**
     * The words with which a run begins.
     *
     * @param request why a person is needed
     * @param done the log's note once they have confirmed
     */
    public record Mounting(Text.Phrase request, Text hint, Text button, Text.Phrase done) {
        public static final Mounting IN_A_CELL = withHint(Text.phrase("run.mount_hint"));

        public static Mounting withHint(Text hint) {
            return new Mounting(
                    Text.phrase("event.mount"),
                    hint,
                    Text.phrase("run.specimen_mounted"),
                    Text.phrase("event.mounted"));
        }
    }
}
