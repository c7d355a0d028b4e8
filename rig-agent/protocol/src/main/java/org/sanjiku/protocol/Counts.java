package org.sanjiku.protocol;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Counts that cannot be changed, with no object for each. A backlog has millions. */
final class Counts extends AbstractList<@Nullable Integer> implements RandomAccess {
    /** In place of a count whose read failed. */
    static final long FAILED = Long.MIN_VALUE;

    private final long[] numbers;
    private final int from;
    private final int size;

    /** It keeps the array. */
    Counts(long[] numbers) {
        this(numbers, 0, numbers.length);
    }

    private Counts(long[] numbers, int from, int size) {
        this.numbers = numbers;
        this.from = from;
        this.size = size;
    }

    static Counts of(List<@Nullable Integer> counts) {
        return counts instanceof Counts same
                ? same
                : new Counts(counts.stream()
                        .mapToLong(count -> count == null ? FAILED : count)
                        .toArray());
    }

    long number(int index) {
        return numbers[from + Objects.checkIndex(index, size)];
    }

    @Override
    public @Nullable Integer get(int index) {
        return number(index) == FAILED ? null : Integer.valueOf((int) number(index));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean contains(@Nullable Object count) {
        if (count != null) {
            return super.contains(count);
        }
        for (int i = 0; i < size; i++) {
            if (number(i) == FAILED) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Counts subList(int start, int end) {
        return new Counts(numbers, from + Objects.checkFromToIndex(start, end, size), end - start);
    }
}
