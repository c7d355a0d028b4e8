package org.sanjiku.service.exchange;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.sanjiku.standards.calc.InvalidInput;

/** Refuses a file whose line never ends, before it fills the memory. */
final class LineLimit extends FilterReader {
    private final int longest;
    private int length;
    private long line = 1;

    LineLimit(Reader in, int longest) {
        super(in);
        this.longest = longest;
    }

    @Override
    public int read(char[] buffer, int offset, int count) throws IOException {
        int read = super.read(buffer, offset, count);
        for (int i = offset; i < offset + read; i++) {
            line += buffer[i] == '\n' ? 1 : 0;
            length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
            if (length > longest) {
                throw new InvalidInput(
                        "line " + line + " is longer than " + longest + " characters; this is not a readings file");
            }
        }
        return read;
    }
}
