package org.sanjiku.agent.modbus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.DeviceFailure;
import org.sanjiku.agent.driver.NoAnswer;

/** Reads one unit's inputs, with neighbouring registers in one request. It writes nothing. */
final class InputScanner {
    private static final int MAX_REGISTERS_PER_READ = 125;

    private final List<RegisterInput> inputs = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private List<Source> sources = List.of();

    /** The registers of one request. */
    private record Block(int function, int address, int end) {
        boolean holds(Block part) {
            return function == part.function && address <= part.address && part.end <= end;
        }
    }

    private record Place(int block, int offset) {}

    private record Source(
            RegisterInput input, Place value, @Nullable Place status) {}

    void add(RegisterInput added) {
        inputs.add(added);
        blocks.clear();
        inputs.stream()
                .flatMap(input -> Stream.concat(Stream.of(value(input)), status(input).stream()))
                .sorted(Comparator.comparingInt(Block::function).thenComparingInt(Block::address))
                .forEach(this::merge);
        sources = inputs.stream()
                .map(input -> new Source(
                        input,
                        place(value(input)),
                        status(input).map(this::place).orElse(null)))
                .toList();
    }

    private static Block value(RegisterInput input) {
        return new Block(input.function, input.address, input.address + input.type.words);
    }

    private static Optional<Block> status(RegisterInput input) {
        return Optional.ofNullable(input.statusAddress).map(address -> new Block(input.function, address, address + 1));
    }

    private void merge(Block next) {
        Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
        if (last != null
                && last.function == next.function
                && next.address <= last.end
                && next.end - last.address <= MAX_REGISTERS_PER_READ) {
            blocks.set(blocks.size() - 1, new Block(last.function, last.address, Math.max(last.end, next.end)));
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

    /**
     * A silent unit costs one time-out, so that a motor on another is soon stopped.
     *
     * @throws IOException with the fault of the first request that failed
     */
    void scan(RegisterPort port) throws IOException {
        int[][] answers = new int[blocks.size()][];
        IOException failure = null;
        for (int i = 0; i < answers.length && !(failure instanceof NoAnswer); i++) {
            Block block = blocks.get(i);
            try {
                answers[i] = port.read(block.function, block.address, block.end - block.address);
            } catch (NoAnswer e) {
                failure = failure == null ? e : new NoAnswer(DeviceFailure.faultOf(failure), e);
            } catch (IOException e) {
                failure = failure == null ? e : failure;
            }
        }
        for (Source source : sources) {
            Place status = source.status;
            boolean sound =
                    status == null || (answers[status.block] != null && answers[status.block][status.offset] == 0);
            source.input.take(sound ? answers[source.value.block] : null, source.value.offset);
        }
        if (failure != null) {
            throw failure;
        }
    }
}
