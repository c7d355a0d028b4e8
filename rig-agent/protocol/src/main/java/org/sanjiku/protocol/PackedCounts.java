package org.sanjiku.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts as they are stored, and as a block carries them: a byte for their width, then each as a signed big-endian number of that width. The most
 * negative number stands for a failed read. The database's {@code raw_count} reads the same.
 */
public final class PackedCounts {
    private PackedCounts() {}

    public static byte[] pack(List<@Nullable Integer> list) {
        Counts counts = Counts.of(list);
        long greatest = 0;
        for (int i = 0; i < counts.size(); i++) {
            greatest = Math.max(greatest, counts.number(i) == Counts.FAILED ? 0 : Math.abs(counts.number(i)));
        }
        int width = (Long.SIZE - Long.numberOfLeadingZeros(greatest)) / Byte.SIZE + 1;
        byte[] bytes = new byte[1 + width * counts.size()];
        bytes[0] = (byte) width;
        for (int i = 0, at = 1; i < counts.size(); i++) {
            long number = counts.number(i) == Counts.FAILED ? failed(width) : counts.number(i);
            for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
                bytes[at++] = (byte) (number >> shift);
            }
        }
        return bytes;
    }

    /** @throws IllegalArgumentException if they are no such counts */
    public static List<@Nullable Integer> unpack(byte[] bytes) {
        return new ArrayList<>(read(bytes));
    }

    static Counts read(byte[] bytes) {
        int width = bytes.length == 0 ? 0 : bytes[0];
        Checks.require(
                width >= 1 && width <= 5 && (bytes.length - 1) % width == 0,
                "packed counts are a width of 1 to 5, then numbers of that width");
        long[] numbers = new long[(bytes.length - 1) / width];
        for (int n = 0, at = 1; n < numbers.length; n++) {
            long number = bytes[at++];
            for (int i = 1; i < width; i++) {
                number = (number << Byte.SIZE) | (bytes[at++] & 0xFF);
            }
            Checks.require(number == (int) number || number == failed(width), "a count has at most 32 bits");
            numbers[n] = number == failed(width) ? Counts.FAILED : number;
        }
        return new Counts(numbers);
    }

    private static long failed(int width) {
        return -1L << (Byte.SIZE * width - 1);
    }
}
