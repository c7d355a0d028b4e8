package org.sanjiku.agent.link;

import java.io.IOException;

/** Carries bytes to and from a device. One thread uses it at a time. */
public interface Line {
    /**
     * Opens it unless it is open.
     *
     * @return whether it had to be opened
     */
    boolean open(int timeoutMs) throws IOException;

    void write(byte[] bytes) throws IOException;

    /** Returns as soon as there is any input, with the number of bytes; or with 0 at the deadline, by {@link System#nanoTime}. */
    int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException;

    /** It may be opened again. */
    void close();
}
