package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Halt;

/** A rig's devices as one set of inputs and outputs. Opening it writes nothing. */
final class Board implements AutoCloseable {
    /** An unchanged output is written again this often, in case a board that has no regulator has restarted. */
    private static final long REFRESH_MS = 10_000;

    private final RigConfig config;
    private final Map<String, Device> devices;
    private final InputScanner inputs;
    private final ReadBack readBack;
    private final Map<String, MotorDrive> drives = new HashMap<>();
    private final List<RigConfig.Watchdog> watchdogs;
    private final Map<RigConfig.Watchdog, Long> fedMs = new HashMap<>();
    private final Map<RigConfig.Watchdog, Boolean> fedOn = new HashMap<>();
    private final Map<RigConfig.Output, Integer> written = new HashMap<>();
    private long refreshedMs;
    private @Nullable Halt scanFault;

    /** One cycle's writes. A device that fails does not keep the others from being written. */
    final class Writes {
        private final List<IOException> failures = new ArrayList<>();
        private final Set<String> silent = new HashSet<>();
        private int missed;

        /** Writes the count unless the output has it, and says whether it has it now. */
        boolean put(RigConfig.Output output, int count) {
            if (has(output, count)) {
                return true;
            }
            written.remove(output);
            if (silent.contains(output.device())) {
                missed++;
                return false;
            }
            try {
                if (output.coil()) {
                    device(output).writeCoil(output.address(), count == 1);
                } else {
                    device(output).writeRegister(output.address(), count);
                }
                written.put(output, count);
                return true;
            } catch (IOException e) {
                missed++;
                failures.add(e);
                if (e instanceof Bus.NoAnswer) {
                    silent.add(output.device());
                }
                return false;
            }
        }

        boolean put(RigConfig.Switch toggle, boolean state) {
            return put(toggle.output(), toggle.count(state));
        }

        private void finish() throws IOException {
            if (!failures.isEmpty()) {
                throw failures.get(0);
            }
        }

        private boolean has(RigConfig.Output output, int count) {
            return Objects.equals(written.get(output), count);
        }
    }

    Board(RigConfig config) {
        this(config, ModbusDevice.of(config));
    }

    Board(RigConfig config, Map<String, Device> devices) {
        this.config = config;
        this.devices = devices;
        inputs = new InputScanner(config, devices);
        readBack = new ReadBack(config, devices);
        config.motors().forEach((name, motor) -> drives.put(name, new MotorDrive(motor)));
        watchdogs = config.devices().values().stream()
                .flatMap(device -> Stream.ofNullable(device.watchdog()))
                .toList();
    }

    InputScanner.Scan scan() {
        InputScanner.Scan scan = inputs.scan();
        scanFault = scan.fault();
        if (scan.fault() != null) {
            written.clear();
        }
        return scan;
    }

    /** What the regulators are set to now, so that a restarted agent takes over without a bump. */
    Map<String, Double> regulatorOutputsKpa() throws IOException {
        return readBack.outputsKpa();
    }

    /** After a scan: the regulators whose board has lost their outputs. Every output is then written afresh. */
    Set<String> lostOutputs() throws IOException {
        for (RigConfig.Regulator regulator : config.regulators().values()) {
            if (inputs.wasSilent(regulator.output().device())) {
                // To ask again would only cost another time-out.
                throw new DeviceFailure(requireNonNull(scanFault), null);
            }
        }
        Set<String> lost = readBack.lost();
        if (!lost.isEmpty()) {
            written.clear();
        }
        return lost;
    }

    void stopMotors() throws IOException {
        Writes writes = new Writes();
        drives.values().forEach(drive -> drive.drive(0, 0, writes));
        writes.finish();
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
        Writes writes = new Writes();
        Set<String> inDoubt = new HashSet<>();
        outputs.motorRates().forEach((name, rate) -> {
            int before = writes.missed;
            requireNonNull(drives.get(name)).drive(rate, timeMs, writes);
            if (writes.missed > before) {
                inDoubt.addAll(requireNonNull(config.motors().get(name)).devices());
            }
        });
        watchdogs.stream()
                .filter(dog -> !inDoubt.contains(dog.output().output().device()))
                .forEach(dog -> feed(dog, timeMs, writes));
        outputs.regulatorsKpa().forEach((name, kpa) -> {
            RigConfig.Regulator regulator = requireNonNull(config.regulators().get(name));
            if (writes.put(regulator.output(), (int) Math.round(kpa / regulator.kpaPerCount()))) {
                readBack.set(name, kpa);
            }
        });
        outputs.valves()
                .forEach((name, open) ->
                        writes.put(requireNonNull(config.valves().get(name)), open));
        writes.finish();
    }

    private void feed(RigConfig.Watchdog dog, long timeMs, Writes writes) {
        Long last = fedMs.get(dog);
        boolean on = !fedOn.getOrDefault(dog, false);
        if ((last == null || timeMs - last >= dog.everyMs()) && writes.put(dog.output(), on)) {
            fedMs.put(dog, timeMs);
            fedOn.put(dog, on);
        }
    }

    private Device device(RigConfig.Output output) {
        return requireNonNull(devices.get(output.device()));
    }

    @Override
    public void close() {
        devices.values().forEach(Device::close);
    }
}
