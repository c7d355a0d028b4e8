package org.sanjiku.agent.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.driver.Profile;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.agent.yaml.YamlFile;

/** Finds the profile that a device names: one that a driver ships, or else a file of the lab's own. */
final class Profiles {
    private final Map<String, Driver> shipped = new LinkedHashMap<>();
    private final Path folder;

    /** @param folder where a profile of the lab's own is looked for */
    Profiles(List<Driver> drivers, Path folder) {
        this.folder = folder;
        drivers.forEach(driver -> driver.shippedProfiles().forEach(name -> shipped.put(name, driver)));
    }

    Profile of(Section device) {
        String name = device.text("profile");
        String shippedName = name.toLowerCase(Locale.ROOT);
        Driver driver = shipped.get(shippedName);
        try {
            if (driver != null) {
                try (InputStream in =
                        requireNonNull(driver.getClass().getResourceAsStream("profiles/" + shippedName + ".yaml"))) {
                    return new Profile(name, new String(in.readAllBytes(), UTF_8), "");
                }
            }
            if (!Files.isRegularFile(folder.resolve(name))) {
                throw device.wrong(
                        "profile",
                        "is '" + name + "'; use one of " + String.join(", ", shipped.keySet())
                                + ", or the path of a profile file");
            }
            return new Profile(name, YamlFile.text(folder.resolve(name)), "");
        } catch (IOException e) {
            throw device.wrong("profile", "cannot be read: " + e);
        }
    }
}
