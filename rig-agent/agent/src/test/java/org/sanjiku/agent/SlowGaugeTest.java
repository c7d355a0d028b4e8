package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.config.RigFile;
import org.sanjiku.agent.modbus.ModbusDriver;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Logging;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;
import org.sanjiku.protocol.Reading;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.Shape;
import org.sanjiku.simulator.Soil;

/** A simulated rig at ten cycles a second, whose gauges are all on a logger that takes seconds for a scan. The test owns the clock. */
class SlowGaugeTest {
    private static final Combination LOAD = Combination.of(Names.AXIAL_LOAD_N);
    private static final Combination TRAVEL = Combination.of(Names.AXIAL_DISPLACEMENT_MM);

    /** The simulated gauges read this much more than the truth. */
    private static final double LOAD_ZERO_N = 3.2;

    private static final double TRAVEL_ZERO_MM = 1.5;

    private final Apparatus apparatus = new Apparatus(Soil.SILT, Flaws.NONE.withFrame(20_000));
    private final List<Reading> logged = new ArrayList<>();
    private final Map<Sensor, DoubleSummaryStatistics> seen = new EnumMap<>(Sensor.class);
    private SlowLogger logger;
    private ControlCycle control;
    private Message.Setpoint setpoint = ActiveSetpoint.NONE.setpoint();
    private Halt halt;
    private long timeMs;
    private double leastEffectiveKpa;

    /** @param scanCycles 0 for gauges on the board, to compare with */
    private void start(int scanCycles) throws IOException {
        Device registers = new Device() {
            @Override
            public int[] read(int function, int address, int count) {
                return apparatus.registers().read(function, address, count);
            }

            @Override
            public void writeRegister(int address, int value) {
                apparatus.registers().write(address, value);
            }

            @Override
            public void writeCoil(int address, boolean on) {
                apparatus.registers().writeCoil(address, on);
            }
        };
        logger = new SlowLogger(registers, scanCycles);
        String text = Fittings.TRIAXIAL
                .rigFile(URI.create("ws://127.0.0.1:1/agent"), "token", 1)
                .replace("cycle_s: 1", "cycle_s: 0.1")
                .replace("stuck_s: 20", "stuck_s: 2")
                .replace("devices:", "devices:\n  logger: {protocol: slow, host: 127.0.0.1}")
                .replace(
                        "device: board, function: 4",
                        scanCycles == 0 ? "device: board, function: 4" : "device: logger, function: 4");
        RigConfig rig = RigFile.parse(text, List.of(ModbusDriver.over(name -> registers), logger));
        control = new ControlCycle(rig, new Board(rig), ActiveSetpoint.NONE);
        run(20);
    }

    private void order(Map<String, Action> actions, Limit... limits) {
        setpoint = new Message.Setpoint(
                setpoint.revision() + 1,
                new Command(
                        actions,
                        Map.of(Names.DRAINAGE_VALVE, true),
                        Map.of(Names.DRAINAGE_VALVE, false),
                        List.of(limits),
                        Logging.every(1)));
        seen.clear();
        logged.clear();
        leastEffectiveKpa = Double.POSITIVE_INFINITY;
    }

    private void run(double seconds) {
        for (int cycle = 0; cycle < Math.round(10 * seconds); cycle++) {
            ControlCycle.Turn turn = control.turn(timeMs += 100, setpoint, true);
            turn.logged().forEach(scan -> logged.add(scan.reading()));
            halt = turn.haltReason();
            apparatus.advance(0.1);
            for (Sensor sensor : List.of(Sensor.CELL_PRESSURE_KPA, Sensor.AXIAL_LOAD_N, Sensor.AXIAL_DISPLACEMENT_MM)) {
                seen.computeIfAbsent(sensor, first -> new DoubleSummaryStatistics())
                        .accept(apparatus.truth(sensor));
            }
            leastEffectiveKpa = Math.min(
                    leastEffectiveKpa,
                    apparatus.truth(Sensor.CELL_PRESSURE_KPA) - apparatus.truth(Sensor.BACK_PRESSURE_KPA));
        }
    }

    private int motorCount() {
        return apparatus.registers().read(3, 2, 1)[0];
    }

    /** Leaves the piston on the specimen, with 20 N or more. */
    private void mountAndTouch(boolean dummy, int scanCycles) throws IOException {
        if (dummy) {
            apparatus.mountDummy(new Shape(50, 0, 100), 1);
        } else {
            apparatus.mount(50, 100, 1);
        }
        start(scanCycles);
        order(Map.of(Names.CELL_REGULATOR, new Action.Ramp(200, 300)));
        run(600);
        double unloadedN = apparatus.truth(Sensor.AXIAL_LOAD_N);
        order(Map.of(Names.AXIAL_MOTOR, new Action.Move(0.5)));
        for (int cycle = 0; cycle < 20_000 && apparatus.truth(Sensor.AXIAL_LOAD_N) < unloadedN + 20; cycle++) {
            run(0.1);
        }
        order(Map.of());
        run(30);
        assertThat(halt).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 10, 30, 80})
    void aFastRampHaltsNothingAndOvershootsByLessThanThreePercent(int scanCycles) throws IOException {
        apparatus.mount(50, 100, 1);
        start(scanCycles);
        order(Map.of(Names.CELL_REGULATOR, new Action.Ramp(500, 300)));
        run(600);
        assertThat(halt).isNull();
        assertThat(seen.get(Sensor.CELL_PRESSURE_KPA).getMax()).isLessThan(515);
        assertThat(apparatus.truth(Sensor.CELL_PRESSURE_KPA)).isCloseTo(500, within(0.5));
        order(Map.of(Names.CELL_REGULATOR, new Action.Ramp(20, 300)));
        run(600);
        assertThat(halt).isNull();
        assertThat(apparatus.truth(Sensor.CELL_PRESSURE_KPA)).isCloseTo(20, within(0.5));
    }

    @Test
    void aLostAirSupplyStillHaltsTheRig() throws IOException {
        mountAndTouch(false, 20);
        order(Map.of(Names.CELL_REGULATOR, new Action.Ramp(200, 300)));
        apparatus.faults().loseAir();
        run(200);
        assertThat(halt).isEqualTo(Halt.of(Halt.Kind.REGULATOR_FAILED, Names.CELL_REGULATOR));
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 0", "false, 10", "false, 30", "true, 3", "true, 10", "true, 30"})
    void aLoadServoKeepsItsLoadOnSoilAndOnSteel(boolean dummy, int scanCycles) throws IOException {
        mountAndTouch(dummy, scanCycles);
        double targetN = apparatus.truth(Sensor.AXIAL_LOAD_N) + 200;
        order(Map.of(Names.AXIAL_MOTOR, new Action.Servo(LOAD, targetN + LOAD_ZERO_N, 5)));
        run(900);
        assertThat(halt).isNull();
        assertThat(seen.get(Sensor.AXIAL_LOAD_N).getMax()).as("overshoot").isLessThan(targetN + 30);
        seen.clear();
        run(300);
        assertThat(List.of(
                        seen.get(Sensor.AXIAL_LOAD_N).getMin(),
                        seen.get(Sensor.AXIAL_LOAD_N).getMax()))
                .allSatisfy(loadN -> assertThat(loadN).isCloseTo(targetN, within(dummy ? 20.0 : 1.0)));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30})
    void aPositionServoDoesNotSwing(int scanCycles) throws IOException {
        mountAndTouch(false, scanCycles);
        double targetMm = apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM) + 0.5;
        order(Map.of(Names.AXIAL_MOTOR, new Action.Servo(TRAVEL, targetMm + TRAVEL_ZERO_MM, 5, 100.0, null)));
        run(300);
        assertThat(halt).isNull();
        assertThat(seen.get(Sensor.AXIAL_DISPLACEMENT_MM).getMax()).isCloseTo(targetMm, within(0.02));
        assertThat(apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM)).isCloseTo(targetMm, within(0.005));
    }

    @Test
    void aServoStopsItsMotorWhenTheNextValueIsLate() throws IOException {
        mountAndTouch(false, 10);
        order(Map.of(Names.AXIAL_MOTOR, new Action.Servo(TRAVEL, 40, 0.5, 100.0, null)));
        run(20);
        assertThat(motorCount()).isEqualTo(500);
        logger.scanCycles = 100;
        run(2);
        assertThat(motorCount()).isZero();
        assertThat(halt).isNull();
    }

    /** At 1 mm/min, two scans of 2 s are 0.067 mm. */
    @Test
    void aLimitActsWithinTwoScans() throws IOException {
        mountAndTouch(false, 20);
        double endMm = apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM) + 2;
        order(
                Map.of(Names.AXIAL_MOTOR, new Action.Move(1)),
                new Limit("the end", TRAVEL, null, endMm + TRAVEL_ZERO_MM));
        run(200);
        assertThat(halt.reached("the end")).isTrue();
        assertThat(apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM)).isBetween(endMm, endMm + 0.07);
        assertThat(logged).allMatch(Reading::sound);
    }

    @Test
    void garbageBeyondALimitStopsTheMotorForOneScanAndHaltsNothing() throws IOException {
        mountAndTouch(false, 20);
        order(Map.of(Names.AXIAL_MOTOR, new Action.Move(0.1)));
        run(20);
        logger.garbage.put(Names.AXIAL_LOAD_N, 2_000_000);
        int stoppedCycles = 0;
        for (int cycle = 0; cycle < 200; cycle++) {
            run(0.1);
            stoppedCycles += motorCount() == 0 ? 1 : 0;
        }
        assertThat(halt).isNull();
        assertThat(stoppedCycles).isEqualTo(20);
        assertThat(logged)
                .filteredOn(reading -> reading.counts().contains(2_000_000))
                .singleElement()
                .extracting(Reading::garbage)
                .isEqualTo(List.of(Names.AXIAL_LOAD_N));
    }

    @Test
    void aGaugeIsStuckOnlyAfterManyEqualMeasurements() throws IOException {
        mountAndTouch(false, 30);
        order(Map.of(Names.AXIAL_MOTOR, new Action.Move(0.01)));
        run(1800);
        apparatus.faults().stick(Sensor.AXIAL_LOAD_N);
        run(20);
        assertThat(halt).isNull();
        run(30);
        assertThat(halt).isEqualTo(Halt.of(Halt.Kind.SENSOR_STUCK, Names.AXIAL_LOAD_N));
    }

    /** Readings are asked for every second. */
    @ParameterizedTest
    @CsvSource({"3, 300", "7, 300", "10, 300", "25, 120"})
    void readingsKeepTheirRateButNeverRepeatAMeasurement(int scanCycles, int expected) throws IOException {
        apparatus.mount(50, 100, 1);
        start(scanCycles);
        order(Map.of(Names.AXIAL_MOTOR, new Action.Move(0.5)));
        run(300);
        assertThat(logged).hasSizeBetween(expected - 2, expected + 2);
        assertThat(logged).extracting(Reading::counts).doesNotHaveDuplicates();
    }

    /** The gauge still shows the old cell pressure for two scans. The back pressure must not trust it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 1.9})
    void afterABoardRestartsTheBackPressureStillWaitsForTheCell(double laterS) throws IOException {
        apparatus.mount(50, 100, 1);
        start(20);
        Map<String, Action> held = Map.of(
                Names.CELL_REGULATOR, new Action.Ramp(300, 300), Names.BACK_REGULATOR, new Action.Ramp(280, 280));
        order(held);
        run(200 + laterS);
        leastEffectiveKpa = Double.POSITIVE_INFINITY;
        apparatus.restartBoard();
        run(1.5);
        assertThat(apparatus.registers().read(3, 1, 1))
                .as("the back pressure's output")
                .containsExactly(0);
        run(100);
        assertThat(halt).isNull();
        assertThat(leastEffectiveKpa).isPositive();
        assertThat(apparatus.truth(Sensor.BACK_PRESSURE_KPA)).isCloseTo(280, within(1.0));
    }
}
