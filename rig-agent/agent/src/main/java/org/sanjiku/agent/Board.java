package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.control.Outputs;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.NoAnswer;
import org.sanjiku.agent.driver.Output;
import org.sanjiku.agent.driver.OutputWriter;
import org.sanjiku.agent.driver.PressureOutput;
import org.sanjiku.agent.driver.RateOutput;
import org.sanjiku.agent.driver.Watchdog;
import org.sanjiku.protocol.Halt;

/** A rig's devices as one set of inputs and outputs. Opening it writes nothing. */
final class Board implements AutoCloseable {
    /** An unchanged output is written again this often, in case a board that has no regulator has restarted. */
    private static final long REFRESH_MS = 10_000;

    private final RigConfig config;
    /** In the order of their names, in which they are read. */
    private final Map<String, Instrument> instruments;

    private final RestartWatch restarts;
    private final List<Watchdog> watchdogs;
    private final Map<Watchdog, Long> fedMs = new HashMap<>();
    private final Map<Watchdog, Boolean> fedOn = new HashMap<>();
    private final Map<Output, Integer> written = new HashMap<>();
    /** The devices that did not answer in the last scan. */
    private final Set<String> silent = new HashSet<>();

    private long refreshedMs;
    private @Nullable Halt scanFault;

    /**
     * @param counts in the order of the channels; null where a read failed
     * @param repeated the channels whose count is the same measurement as in the last scan
     * @param faults one for each device that failed, then one for each other channel that has no count
     */
    record Scan(List<@Nullable Integer> counts, Set<String> repeated, List<Halt> faults) {
        /** The first. */
        @Nullable
        Halt fault() {
            return faults.isEmpty() ? null : faults.get(0);
        }
    }

    Board(RigConfig config) {
        this.config = config;
        instruments = new TreeMap<>(config.devices());
        restarts = new RestartWatch(instruments.values());
        watchdogs = config.devices().values().stream()
                .flatMap(device -> device.watchdog().stream())
                .toList();
    }

    Scan scan() {
        List<Halt> faults = new ArrayList<>();
        Set<String> failed = new HashSet<>();
        silent.clear();
        instruments.forEach((name, instrument) -> {
            try {
                instrument.scan();
            } catch (IOException e) {
                faults.add(DeviceFailure.faultOf(e));
                failed.add(name);
                if (e instanceof NoAnswer) {
                    silent.add(name);
                }
            }
        });
        List<@Nullable Integer> counts = new ArrayList<>();
        Set<String> repeated = new HashSet<>();
        config.channels().forEach((name, gauge) -> {
            Integer count = gauge.input().count();
            counts.add(count);
            if (count != null && !gauge.input().isNew()) {
                repeated.add(name);
            }
            if (count == null && !failed.contains(gauge.device())) {
                faults.add(Halt.of(Halt.Kind.NO_VALUE, gauge.device(), name));
            }
        });
        Scan scan = new Scan(counts, repeated, faults);
        scanFault = scan.fault();
        if (scanFault != null) {
            written.clear();
        }
        return scan;
    }

    /** What the regulators are set to now, so that a restarted agent takes over without a bump. */
    Map<String, Double> regulatorOutputsKpa() throws IOException {
        return restarts.outputsKpa();
    }

    /** After a scan: the regulators whose board has lost their outputs. Every output is then written afresh. */
    Set<String> lostOutputs() throws IOException {
        for (RigConfig.Regulator regulator : config.regulators().values()) {
            if (silent.contains(regulator.pressure().output().device())) {
                // To ask again would only cost another time-out.
                throw new DeviceFailure(requireNonNull(scanFault), null);
            }
        }
        Set<String> lost = restarts.lost();
        if (!lost.isEmpty()) {
            written.clear();
        }
        return lost;
    }

    void stopMotors() throws IOException {
        OutputWriter writer = new OutputWriter(written);
        config.motors().values().forEach(motor -> motor.output().drive(0, 0, writer));
        writer.finish();
    }

    /** Writes what changed, motors first. A device's watchdog is fed only if its motors took it, so that it stops one which the agent cannot. */
    void write(Outputs outputs, long timeMs) throws IOException {
        boolean starved = watchdogs.stream()
                .anyMatch(dog -> timeMs - fedMs.getOrDefault(dog, timeMs)
                        > 2 * Math.max(dog.everyMs(), Math.round(1000 * config.cycleS())));
        if (starved || timeMs - refreshedMs >= REFRESH_MS) {
            written.clear();
            refreshedMs = timeMs;
        }
        OutputWriter writer = new OutputWriter(written);
        Set<String> inDoubt = new HashSet<>();
        outputs.motorRates().forEach((name, rate) -> {
            int before = writer.missed();
            RateOutput motor = requireNonNull(config.motors().get(name)).output();
            motor.drive(rate, timeMs, writer);
            if (writer.missed() > before) {
                inDoubt.addAll(motor.devices());
            }
        });
        watchdogs.stream().filter(dog -> !inDoubt.contains(dog.device())).forEach(dog -> feed(dog, timeMs, writer));
        outputs.regulatorsKpa().forEach((name, kpa) -> {
            PressureOutput regulator =
                    requireNonNull(config.regulators().get(name)).pressure();
            if (writer.put(regulator.output(), (int) Math.round(kpa / regulator.kpaPerCount()))) {
                restarts.set(name, kpa);
            }
        });
        outputs.valves()
                .forEach((name, open) ->
                        writer.put(requireNonNull(config.valves().get(name)), open));
        writer.finish();
    }

    private void feed(Watchdog dog, long timeMs, OutputWriter writer) {
        Long last = fedMs.get(dog);
        boolean on = !fedOn.getOrDefault(dog, false);
        if ((last == null || timeMs - last >= dog.everyMs()) && writer.put(dog.toggle(), on)) {
            fedMs.put(dog, timeMs);
            fedOn.put(dog, on);
        }
    }

    @Override
    public void close() {
        instruments.values().forEach(Instrument::close);
    }
}
