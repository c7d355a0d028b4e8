package org.sanjiku.agent.driver;

import java.io.IOException;

/** One place on a device that takes a whole number. It is written only through {@link OutputWriter}. */
public interface Output {
    /** The device's name in the rig file. */
    String device();

    void write(int count) throws IOException;
}
