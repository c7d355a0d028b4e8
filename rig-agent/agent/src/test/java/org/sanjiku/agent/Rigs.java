package org.sanjiku.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.config.RigFile;

/** Rig files for tests, read with all the agent's drivers. */
public final class Rigs {
    private Rigs() {}

    public static RigConfig parse(String text) {
        return RigFile.parse(text, Drivers.all());
    }

    public static RigConfig read(Path file) throws IOException {
        return RigFile.read(file, Drivers.all());
    }

    public static String example(String name) throws IOException {
        return Files.readString(Path.of(System.getProperty("sanjiku.root"), "examples", name + ".yaml"));
    }
}
