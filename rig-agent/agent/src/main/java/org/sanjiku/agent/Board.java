package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rig's Modbus devices as one set of inputs and outputs. Opening it writes nothing. */
final class Board implements AutoCloseable {
    private static final int MAX_REGISTERS_PER_READ = 125;
    private static final int CRAWL_COUNTS = 1000;
    /** An unchanged output is written again this often, in case the board was reset. */
    private static final long REFRESH_MS = 10_000;

    private final RigConfig config;
    private final Map<String, Device> devices = new HashMap<>();
    private final List<RigConfig.Input> inputs;
    private final List<List<Integer>> blocks = new ArrayList<>();
    private final Map<String, Integer> written = new HashMap<>();
    private final Map<String, Double> carried = new HashMap<>();
    private long refreshedMs;

    /** Raw counts, null where a read failed, and the first failure. */
    record Scan(List<@Nullable Integer> counts, @Nullable String fault) {}

    private interface Write {
        void send() throws IOException;
    }

    Board(RigConfig config) {
        this(config, ModbusDevice::new);
    }

    Board(RigConfig config, BiFunction<String, RigConfig.Device, Device> open) {
        this.config = config;
        config.devices().forEach((name, device) -> devices.put(name, open.apply(name, device)));
        inputs = List.copyOf(config.channels().values());
        IntStream.range(0, inputs.size())
                .boxed()
                .sorted(Comparator.comparing(
                        inputs::get,
                        Comparator.comparing(RigConfig.Input::device)
                                .thenComparingInt(RigConfig.Input::function)
                                .thenComparingInt(RigConfig.Input::address)))
                .forEach(this::addToBlocks);
    }

    /** Neighbouring registers are read in one request. */
    private void addToBlocks(int index) {
        RigConfig.Input input = inputs.get(index);
        if (!blocks.isEmpty()) {
            List<Integer> block = blocks.get(blocks.size() - 1);
            RigConfig.Input first = inputs.get(block.get(0));
            if (first.device().equals(input.device())
                    && first.function() == input.function()
                    && input.address() == end(block)
                    && input.address() + input.type().words - first.address() <= MAX_REGISTERS_PER_READ) {
                block.add(index);
                return;
            }
        }
        blocks.add(new ArrayList<>(List.of(index)));
    }

    private int end(List<Integer> block) {
        RigConfig.Input last = inputs.get(block.get(block.size() - 1));
        return last.address() + last.type().words;
    }

    Scan scan() {
        List<@Nullable Integer> counts = new ArrayList<>(Collections.nCopies(inputs.size(), null));
        String fault = null;
        for (List<Integer> block : blocks) {
            RigConfig.Input first = inputs.get(block.get(0));
            try {
                int[] registers =
                        device(first.device()).read(first.function(), first.address(), end(block) - first.address());
                for (int index : block) {
                    RigConfig.Input input = inputs.get(index);
                    counts.set(index, input.type().decode(registers, input.address() - first.address()));
                }
            } catch (IOException e) {
                written.clear();
                fault = fault == null ? e.getMessage() : fault;
            }
        }
        return new Scan(counts, fault);
    }

    /** What the regulators are set to now, so that a restarted agent takes over without a bump. */
    Map<String, Double> regulatorOutputsKpa() throws IOException {
        Map<String, Double> outputs = new HashMap<>();
        for (var entry : config.regulators().entrySet()) {
            RigConfig.Regulator regulator = entry.getValue();
            outputs.put(
                    entry.getKey(),
                    device(regulator.device()).read(3, regulator.address(), 1)[0] * regulator.kpaPerCount());
        }
        return outputs;
    }

    /** Writes what changed, motors first. A device that fails does not keep the others from being written. */
    void write(Outputs outputs, long timeMs) throws IOException {
        if (timeMs - refreshedMs >= REFRESH_MS) {
            written.clear();
            refreshedMs = timeMs;
        }
        List<IOException> failures = new ArrayList<>();
        outputs.motorsMmPerMin().forEach((name, rate) -> {
            RigConfig.Motor motor = requireNonNull(config.motors().get(name));
            int count = speedCount(name, rate / motor.ratePerCount());
            put(name, count, () -> device(motor.device()).writeRegister(motor.address(), count), failures);
        });
        outputs.regulatorsKpa().forEach((name, kpa) -> {
            RigConfig.Regulator regulator = requireNonNull(config.regulators().get(name));
            int count = (int) Math.round(kpa / regulator.kpaPerCount());
            put(name, count, () -> device(regulator.device()).writeRegister(regulator.address(), count), failures);
        });
        outputs.valves().forEach((name, open) -> {
            RigConfig.Valve valve = requireNonNull(config.valves().get(name));
            put("valve " + name, open ? 1 : 0, () -> device(valve.device()).writeCoil(valve.coil(), open), failures);
        });
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    /** Towards zero, so never faster than asked. At a crawl, what rounding takes is carried over, so that the mean is right. */
    private int speedCount(String motor, double counts) {
        boolean crawling = counts != 0 && Math.abs(counts) < CRAWL_COUNTS;
        double owed = counts + (crawling ? carried.getOrDefault(motor, 0.0) : 0);
        carried.put(motor, crawling ? owed - (int) owed : 0);
        return (int) owed;
    }

    private void put(String output, int count, Write write, List<IOException> failures) {
        if (!Objects.equals(written.put(output, count), count)) {
            try {
                write.send();
            } catch (IOException e) {
                written.remove(output);
                failures.add(e);
            }
        }
    }

    private Device device(String name) {
        return requireNonNull(devices.get(name));
    }

    @Override
    public void close() {
        devices.values().forEach(Device::close);
    }
}
