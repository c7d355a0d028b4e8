package org.sanjiku.service.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import org.postgresql.PGConnection;

/** Rows of the table of readings in PostgreSQL's binary format, a tenth of a second apart, with counts of three bytes. */
public final class CopyRows {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteBuffer row = ByteBuffer.allocate(300);

    public CopyRows() {
        bytes.writeBytes("PGCOPY\n\377\r\n\0\0\0\0\0\0\0\0\0".getBytes(ISO_8859_1));
    }

    public void add(long seq, int runId, int streamId, int setpointId, int[] counts) {
        row.clear()
                .putShort((short) 6)
                .putInt(8)
                .putLong(seq)
                .putInt(8)
                .putLong(100 * seq)
                .putInt(4)
                .putInt(runId)
                .putInt(4)
                .putInt(streamId)
                .putInt(4)
                .putInt(setpointId);
        row.putInt(1 + 3 * counts.length).put((byte) 3);
        for (int count : counts) {
            row.put((byte) (count >> 16)).putShort((short) count);
        }
        bytes.write(row.array(), 0, row.position());
    }

    /** In one statement. Returns the seconds that it took. */
    public double copy(Connection connection) throws SQLException {
        bytes.writeBytes(new byte[] {-1, -1});
        byte[] all = bytes.toByteArray();
        long began = System.nanoTime();
        try {
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn(
                            "copy reading (seq, time_ms, run_id, stream_id, setpoint_id, counts) from stdin (format binary)",
                            new ByteArrayInputStream(all),
                            1 << 16);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return (System.nanoTime() - began) / 1e9;
    }
}
