package org.sanjiku.standards.reduction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;

/** Which readings a result came from: how many, the first and last place, and a SHA-256 of their stages and values. */
public record Provenance(Setup.Numbering numbering, long count, long first, long last, String sha256) {
    static final class Tally {
        private final MessageDigest digest;
        private long count;
        private long first;
        private long last;

        Tally() {
            try {
                digest = MessageDigest.getInstance("SHA-256");
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }

        void add(Measurement measurement) {
            first = count++ == 0 ? measurement.place() : first;
            last = measurement.place();
            digest.update(measurement.stage().key().getBytes(UTF_8));
            measurement.channels().entrySet().stream()
                    .sorted(Comparator.comparing(channel -> channel.getKey().key()))
                    .forEach(channel -> {
                        digest.update(channel.getKey().key().getBytes(UTF_8));
                        digest.update(ByteBuffer.allocate(Double.BYTES)
                                .putDouble(channel.getValue() + 0.0)
                                .array());
                    });
        }

        Provenance finish(Setup.Numbering numbering) {
            return new Provenance(numbering, count, first, last, HexFormat.of().formatHex(digest.digest()));
        }
    }
}
