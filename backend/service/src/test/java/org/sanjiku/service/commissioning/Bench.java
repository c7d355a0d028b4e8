package org.sanjiku.service.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sanjiku.agent.ControlCycle;
import org.sanjiku.agent.Device;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Halt;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.rig.MeasuredSetup;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Flaws;
import org.sanjiku.simulator.Registers;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.Shape;
import org.sanjiku.simulator.Soil;

/** A check on a simulated rig under the agent's own control, with a clock of its own and one sample a second. */
final class Bench {
    final Apparatus apparatus;
    final List<Command> commands = new ArrayList<>();
    final Check check;
    Progress progress;
    Ending ended;
    double greatestN;
    double farthestMm;
    double backOverCellKpa;
    int seconds;
    private final ControlCycle control;
    private Map<String, Double> values;
    private long timeMs;

    Bench(Flaws flaws, CellContents contents) {
        this(flaws, contents, Fittings.TRIAXIAL, 1, text -> text);
    }

    Bench(Flaws flaws, CellContents contents, Fittings fittings, long seed, UnaryOperator<String> edit) {
        apparatus = new Apparatus(Soil.SILT, flaws);
        if (contents == CellContents.EMPTY) {
            apparatus.emptyCell(seed);
        } else {
            apparatus.mountDummy(new Shape(50, 0, 100), seed);
        }
        try {
            control = ControlCycle.over(
                    edit.apply(fittings.rigFile(URI.create("ws://127.0.0.1/agent"), "none", 502, flaws)),
                    wire(apparatus.registers()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        check = new Check(control.capabilities(), contents);
        take(check.start(second().values()));
    }

    private static Device wire(Registers registers) {
        return new Device() {
            @Override
            public int[] read(int function, int address, int count) {
                return registers.read(function, address, count);
            }

            @Override
            public void writeRegister(int address, int value) {
                registers.write(address, value);
            }

            @Override
            public void writeCoil(int address, boolean on) {
                registers.writeCoil(address, on);
            }
        };
    }

    /** The rig alone, as while the service is away. */
    ControlCycle.Turn second() {
        ControlCycle.Turn turn = null;
        Message.Setpoint setpoint = new Message.Setpoint(
                commands.size(), commands.isEmpty() ? Command.IDLE : commands.get(commands.size() - 1));
        for (long endMs = timeMs + 1000;
                timeMs < endMs;
                timeMs += control.period().toMillis()) {
            turn = control.turn(timeMs, setpoint, true);
            apparatus.advance(control.period().toMillis() / 1000.0);
            greatestN = Math.max(greatestN, Math.abs(apparatus.truth(Sensor.AXIAL_LOAD_N)));
            farthestMm = Math.max(farthestMm, Math.abs(apparatus.truth(Sensor.AXIAL_DISPLACEMENT_MM)));
            backOverCellKpa = Math.max(
                    backOverCellKpa,
                    apparatus.truth(Sensor.BACK_PRESSURE_KPA) - apparatus.truth(Sensor.CELL_PRESSURE_KPA));
        }
        seconds++;
        values = turn.values();
        return turn;
    }

    void sample(double afterS) {
        ControlCycle.Turn turn = second();
        Map<String, Double> means = new HashMap<>(turn.values());
        control.outputsKpa().forEach((name, kpa) -> means.put(Sample.output(name), kpa));
        take(check.next(
                progress,
                new Sample(
                        afterS,
                        true,
                        turn.halt() == null ? List.of() : List.of(Halt.ofText(turn.halt())),
                        turn.values(),
                        means)));
    }

    private void take(Check.Outcome outcome) {
        progress = outcome.progress();
        if (outcome.command() != null) {
            commands.add(outcome.command());
            progress = Wire.decode(Wire.encode(progress), Progress.class);
        }
        ended = outcome.ended();
    }

    Bench runUntil(Predicate<Bench> done) {
        while (ended == null && !done.test(this)) {
            assertThat(seconds).as("seconds").isLessThan(7200);
            sample(1);
        }
        return this;
    }

    Bench runTo(String step) {
        return runUntil(bench -> check.step(progress).title.key().equals("commissioning.step." + step));
    }

    Bench run() {
        runUntil(bench -> false);
        second();
        return this;
    }

    Bench stop() {
        take(check.stop(progress, Ending.STOPPED, null, values));
        return this;
    }

    MeasuredSetup measured() {
        return check.measured(progress, ended);
    }

    /** Each as its part, its code and its first argument. All are also put into both languages. */
    List<String> found(Finding.Verdict verdict) {
        progress.findings().forEach(finding -> Stream.of(Language.values())
                .forEach(language ->
                        assertThat(Words.in(language).plain(finding.note())).doesNotContain("{")));
        return progress.findings().stream()
                .filter(finding -> finding.verdict() == verdict)
                .map(finding -> (finding.part() + " " + finding.note().key().replace("commissioning.", "") + " "
                                + finding.note().args().stream().findFirst().orElse(""))
                        .strip())
                .toList();
    }

    List<String> problems() {
        return found(Finding.Verdict.PROBLEM);
    }
}
