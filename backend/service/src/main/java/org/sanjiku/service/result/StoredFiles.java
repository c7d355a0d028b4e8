package org.sanjiku.service.result;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Content;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Imported files, kept under their hashes and read back as streams. */
@Repository
public class StoredFiles {
    private static final int PART_BYTES = 1 << 20;

    private final JdbcClient jdbc;

    public record Stored(String name, String sha256, long bytes) {}

    StoredFiles(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Its name, hash and size, with nothing stored. */
    public static Stored describe(String name, Content content) {
        try (DigestInputStream in = new DigestInputStream(content.open(), sha256())) {
            long bytes = in.transferTo(OutputStream.nullOutputStream());
            return new Stored(
                    name, HexFormat.of().formatHex(in.getMessageDigest().digest()), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The caller's transaction must go on to refer to it. */
    @Transactional(propagation = Propagation.MANDATORY)
    public Stored put(String name, Content content) {
        Stored file = describe(name, content);
        if (jdbc.sql("insert into stored_file values (?, ?) on conflict do nothing")
                        .params(file.sha256, file.bytes)
                        .update()
                > 0) {
            try (InputStream in = content.open()) {
                for (int n = 0; (long) n * PART_BYTES < file.bytes; n++) {
                    jdbc.sql("insert into stored_part values (?, ?, ?)")
                            .params(file.sha256, n, in.readNBytes(PART_BYTES))
                            .update();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return file;
    }

    public Content content(String sha256) {
        return content(sha256, bytes -> {});
    }

    /** @param meter is told the size of each part that is read */
    public Content content(String sha256, IntConsumer meter) {
        return () -> {
            int parts = jdbc.sql("select count(*) from stored_part where sha256 = ?")
                    .param(sha256)
                    .query(Integer.class)
                    .single();
            return new SequenceInputStream(Collections.enumeration(IntStream.range(0, parts)
                    .mapToObj(n -> new Part(sha256, n, meter))
                    .toList()));
        };
    }

    /** Fetched when it is first read, and let go when it has been. */
    private final class Part extends InputStream {
        private final String sha256;
        private final int n;
        private final IntConsumer meter;
        private @Nullable ByteArrayInputStream bytes;

        Part(String sha256, int n, IntConsumer meter) {
            this.sha256 = sha256;
            this.n = n;
            this.meter = meter;
        }

        private ByteArrayInputStream fetched() {
            if (bytes == null) {
                bytes = new ByteArrayInputStream(jdbc.sql("select content from stored_part where sha256 = ? and n = ?")
                        .params(sha256, n)
                        .query((row, index) -> row.getBytes(1))
                        .single());
                meter.accept(bytes.available());
            }
            return bytes;
        }

        @Override
        public void close() {
            bytes = null;
        }

        @Override
        public int read() {
            return fetched().read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            return fetched().read(buffer, offset, length);
        }
    }

    /** The results that were imported from a file with this content. */
    public List<Integer> resultsOf(Stored file) {
        return jdbc.sql("select distinct result_id from result_file where sha256 = ? order by 1")
                .param(file.sha256)
                .query(Integer.class)
                .list();
    }
}
