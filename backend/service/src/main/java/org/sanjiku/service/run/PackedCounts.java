package org.sanjiku.service.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reading's counts as they are stored: a byte for their width, then each as a signed big-endian number of that width. The most
 * negative number stands for a failed read. The database's {@code raw_count} reads the same.
 */
final class PackedCounts {
    private PackedCounts() {}

    static byte[] pack(List<@Nullable Integer> counts) {
        long greatest = 0;
        for (Integer count : counts) {
            greatest = Math.max(greatest, count == null ? 0 : Math.abs((long) count));
        }
        int width = (Long.SIZE - Long.numberOfLeadingZeros(greatest)) / Byte.SIZE + 1;
        byte[] bytes = new byte[1 + width * counts.size()];
        bytes[0] = (byte) width;
        int at = 1;
        for (Integer count : counts) {
            long number = count == null ? failed(width) : count;
            for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
                bytes[at++] = (byte) (number >> shift);
            }
        }
        return bytes;
    }

    static List<@Nullable Integer> unpack(byte[] bytes) {
        int width = bytes[0];
        List<@Nullable Integer> counts = new ArrayList<>(bytes.length / width);
        for (int at = 1; at < bytes.length; at += width) {
            long number = bytes[at];
            for (int i = 1; i < width; i++) {
                number = (number << Byte.SIZE) | (bytes[at + i] & 0xFF);
            }
            counts.add(number == failed(width) ? null : Integer.valueOf((int) number));
        }
        return counts;
    }

    private static long failed(int width) {
        return -1L << (Byte.SIZE * width - 1);
    }
}
