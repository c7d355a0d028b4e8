package org.sanjiku.agent.modbus;

import java.io.IOException;

/** Carries the bytes of RTU frames: a serial port, or a TCP connection to a converter. */
interface RtuLine {
    /** Opens it unless it is open. */
    void open(int timeoutMs) throws IOException;

    void write(byte[] frame) throws IOException;

    /** Returns as soon as there is any input, with the number of bytes; or with 0 at the deadline, by {@link System#nanoTime}. */
    int read(byte[] buffer, int offset, int length, long deadlineNanos) throws IOException;

    /** The time that these bytes take on the wire; 0 if its speed is not known. */
    long transferNanos(int bytes);

    /** The silence that must come before the next request. */
    long frameDelayNanos();

    /** The last request got no valid reply. The line decides whether to close. */
    void requestFailed();

    void close();
}
