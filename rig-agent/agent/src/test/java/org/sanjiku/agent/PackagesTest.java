package org.sanjiku.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries between the agent's packages. The service's ArchitectureTest forbids cycles between them. */
class PackagesTest {
    private static final Path SOURCES =
            Path.of(System.getProperty("sanjiku.root"), "rig-agent/agent/src/main/java/org/sanjiku/agent");

    /** The files in which the pattern is found, each as its package's name or, in the top package, its own. */
    private static Set<String> placesOf(String pattern) throws IOException {
        Set<String> places = new TreeSet<>();
        try (Stream<Path> files = Files.walk(SOURCES)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Pattern.compile(pattern).matcher(Files.readString(file)).find()) {
                    places.add(SOURCES.relativize(file).getName(0).toString());
                }
            }
        }
        return places;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ghgande|j2mod                        ; modbus
            (?i)register|coil|\\brtu\\b           ; modbus Device.java
            (?i)modbus                           ; modbus Device.java Drivers.java ControlCycle.java
            fazecast|java\\.net\\.Socket\\b        ; link
            """)
    void aProtocolsWordsStayInItsPackage(String pattern, String places) throws IOException {
        assertThat(placesOf(pattern)).containsExactlyInAnyOrder(places.split(" ", -1));
    }

    @Test
    void driversKnowNothingOfControlOrOfTheService() throws IOException {
        assertThat(placesOf("implements (Driver|Instrument)\\b"))
                .isNotEmpty()
                .doesNotContainAnyElementsOf(placesOf("import org\\.sanjiku\\.agent\\.(config|control|uplink)\\."));
    }

    @Test
    void controlAndTheDriverInterfacesOpenNothingAndReadNoClock() throws IOException {
        assertThat(placesOf("java\\.nio\\.file|java\\.net|System\\.(nanoTime|currentTimeMillis)\\("))
                .contains("uplink")
                .doesNotContain("control", "driver");
    }
}
