package org.sanjiku.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a simulated rig is fitted with, and so what its rig file holds.
 *
 * @param byHand the regulators, motors and valves that its agent cannot reach
 */
public record Fittings(Kind kind, Set<String> byHand) {
    public static final Fittings TRIAXIAL = new Fittings(Kind.TRIAXIAL, Set.of());

    private static final Pattern OF_THE_CELL = Pattern.compile("  (\\w+_pressure(_kpa)?|volume_change_mm3|drainage):");

    /** The unsaturated and the torsion rig can do what the triaxial one can. */
    public enum Kind {
        TRIAXIAL,
        UNSATURATED,
        TORSION,
        /** A load frame with no cell: a load cell, a displacement gauge and a motor. */
        UNCONFINED
    }

    /** The text of a rig file for a board on a loopback port. In the template, a line for one kind ends with its name. */
    public String rigFile(URI service, String token, int port) throws IOException {
        try (InputStream template = requireNonNull(Fittings.class.getResourceAsStream("rig.yaml"))) {
            return new String(template.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.contains(" # ") || line.endsWith(" # " + kind))
                    .filter(line -> kind != Kind.UNCONFINED
                            || !OF_THE_CELL.matcher(line).lookingAt())
                    .filter(line -> byHand.stream().noneMatch(name -> line.startsWith("  " + name + ":")))
                    .map(line -> line.replaceFirst(" # .*", "") + "\n")
                    .collect(Collectors.joining())
                    .replace("$SERVICE", service.toString())
                    .replace("$PORT", Integer.toString(port))
                    .replace("$TOKEN", token);
        }
    }

    /** For an apparatus with these flaws: with its channels, and an {@code apparatus} block of what its lab would know. */
    public String rigFile(URI service, String token, int port, Flaws flaws) throws IOException {
        return RigFileText.with(flaws, kind, rigFile(service, token, port));
    }
}
