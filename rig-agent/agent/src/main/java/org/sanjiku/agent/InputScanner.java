package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Halt;

/** Reads a rig's inputs, with neighbouring registers in one request. It writes nothing. */
final class InputScanner {
    private static final int MAX_REGISTERS_PER_READ = 125;

    private final Map<String, Device> devices;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();
    private final Set<String> silent = new HashSet<>();

    /** Raw counts, null where a read failed, and the first failure. */
    record Scan(List<@Nullable Integer> counts, @Nullable Halt fault) {}

    private record Block(String device, int function, int address, int end) {
        boolean holds(Block part) {
            return device.equals(part.device)
                    && function == part.function
                    && address <= part.address
                    && part.end <= end;
        }
    }

    private record Place(int block, int offset) {}

    private record Source(
            RigConfig.Input input, Place value, @Nullable Place status) {}

    InputScanner(RigConfig config, Map<String, Device> devices) {
        this.devices = devices;
        config.channels().values().stream()
                .flatMap(input -> Stream.concat(Stream.of(value(input)), status(input).stream()))
                .sorted(Comparator.comparing(Block::device)
                        .thenComparingInt(Block::function)
                        .thenComparingInt(Block::address))
                .forEach(this::add);
        config.channels()
                .values()
                .forEach(input -> sources.add(new Source(
                        input,
                        place(value(input)),
                        status(input).map(this::place).orElse(null))));
    }

    private static Block value(RigConfig.Input input) {
        return new Block(input.device(), input.function(), input.address(), input.address() + input.type().words);
    }

    private static Optional<Block> status(RigConfig.Input input) {
        return Optional.ofNullable(input.statusAddress())
                .map(address -> new Block(input.device(), input.function(), address, address + 1));
    }

    private void add(Block next) {
        Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
        if (last != null
                && last.device.equals(next.device)
                && last.function == next.function
                && next.address <= last.end
                && next.end - last.address <= MAX_REGISTERS_PER_READ) {
            blocks.set(
                    blocks.size() - 1,
                    new Block(last.device, last.function, last.address, Math.max(last.end, next.end)));
        } else {
            blocks.add(next);
        }
    }

    private Place place(Block part) {
        int block = IntStream.range(0, blocks.size())
                .filter(i -> blocks.get(i).holds(part))
                .findFirst()
                .orElseThrow();
        return new Place(block, part.address - blocks.get(block).address);
    }

    /** A silent device costs one time-out, so that a motor on another is soon stopped. */
    Scan scan() {
        List<Halt> faults = new ArrayList<>();
        int[][] answers = new int[blocks.size()][];
        silent.clear();
        for (int i = 0; i < answers.length; i++) {
            Block block = blocks.get(i);
            try {
                answers[i] = silent.contains(block.device)
                        ? null
                        : requireNonNull(devices.get(block.device))
                                .read(block.function, block.address, block.end - block.address);
            } catch (IOException e) {
                if (e instanceof Bus.NoAnswer) {
                    silent.add(block.device);
                }
                faults.add(DeviceFailure.faultOf(e));
            }
        }
        List<@Nullable Integer> counts = new ArrayList<>();
        sources.forEach(source -> counts.add(count(source, answers, faults)));
        return new Scan(counts, faults.isEmpty() ? null : faults.get(0));
    }

    /** In the last scan. */
    boolean wasSilent(String device) {
        return silent.contains(device);
    }

    private static @Nullable Integer count(Source source, int[][] answers, List<Halt> faults) {
        Place status = source.status;
        if (answers[source.value.block] == null || (status != null && answers[status.block] == null)) {
            return null;
        }
        boolean sound = status == null || answers[status.block][status.offset] == 0;
        Integer count = sound
                ? source.input
                        .type()
                        .decode(answers[source.value.block], source.value.offset, source.input.resolution())
                : null;
        if (count == null) {
            faults.add(Halt.of(
                    Halt.Kind.NO_VALUE,
                    source.input.device(),
                    source.input.scale().name()));
        }
        return count;
    }
}
