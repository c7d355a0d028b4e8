package org.sanjiku.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApparatusTest {
    private final Apparatus apparatus = new Apparatus(Soil.SILT);

    private static byte[] saved(Apparatus apparatus) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        apparatus.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    @Test
    void aReversedMotorFirstTakesUpItsBacklash() {
        apparatus.mount(50, 100, 1);
        apparatus.setByHand("axial", 0.06);
        apparatus.advance(60);
        double turnedAtMm = apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM);
        apparatus.setByHand("axial", -0.06);
        apparatus.advance(4);
        assertThat(apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM)).isCloseTo(turnedAtMm, within(1e-12));
        apparatus.advance(6);
        assertThat(apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM)).isCloseTo(turnedAtMm - 0.010 + 0.005, within(1e-9));
    }

    @Test
    void aRegulatorLagsAndMissesItsGain() {
        apparatus.registers().write(0, 4000);
        apparatus.advance(2);
        assertThat(apparatus.truth(Sensor.CELL_PRESSURE_KPA)).isCloseTo(101.5 * (1 - Math.exp(-1)), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRestoredApparatusGoesOnAsTheSavedOneDoes(boolean unsaturated) throws IOException {
        if (unsaturated) {
            apparatus.fitFilter(Material.CLAY, new Shape(50, 0, 100), 1);
            apparatus.placeOnFilter();
        } else {
            apparatus.mount(Material.SAND, new Shape(100, 60, 100), 1);
        }
        List.of(0, 2, 3, 5).forEach(address -> apparatus.registers().write(address, 2000 / (1 + address)));
        apparatus.registers().writeCoil(0, true);
        apparatus.advance(60);
        byte[] before = saved(apparatus);
        Apparatus second = new Apparatus(Soil.SILT);
        second.restore(new DataInputStream(new ByteArrayInputStream(before)));
        apparatus.advance(60);
        second.advance(60);
        assertThat(saved(second)).isEqualTo(saved(apparatus)).isNotEqualTo(before);
    }

    /** Saved in drained shear by the first release, whose own simulation gave the load a minute later. */
    @Test
    void aStateOfTheFirstFormatGoesOn() throws IOException {
        byte[] state = Base64.getMimeDecoder().decode("""
                D6AAABOIAUBJAAAAAAAAQFlf//////wAAAAAAAAAAEAAAAAAAABpAUBhx4QMNiTbQGFLIjLsYOFAeMhnm1f3a0AaSaJe642zP+B6
                GSHSE1I/xih+3mUaOD+08w8Q8bMpP6b4TUblzMo/myPpx0YmZj+QpbvnfIgbP4S72Kn60s4/edIJRnFePD9vysOC6HgQP2Mu7QxO
                ucg/VojBly/wgD9JoGEf/zOgPzwYzYsPNEA/LZvVzhIrAD8d7OrSZ9gAQFiAAAAAAIBBB0Ea+lh/SUC1epVJoLrd""");
        apparatus.restore(new DataInputStream(new ByteArrayInputStream(state)));
        apparatus.advance(60);
        assertThat(apparatus.truth(Sensor.AXIAL_LOAD_N)).isCloseTo(321.72, withinPercentage(1));
    }
}
