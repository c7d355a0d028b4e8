package org.sanjiku.agent.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.agent.yaml.YamlFile;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Wire;

/** Reads and checks a rig's YAML file. */
public final class RigFile {
    private RigFile() {}

    /**
     * @param drivers new instances. The first serves a device that names no protocol
     * @throws IllegalArgumentException naming the file, the line and the cause
     */
    public static RigConfig read(Path file, List<Driver> drivers) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        return YamlFile.read(YamlFile.text(file), file.toString(), rig -> rig(rig, folder, drivers));
    }

    public static RigConfig parse(String text, List<Driver> drivers) {
        return YamlFile.read(text, "the rig file", rig -> rig(rig, Path.of(""), drivers));
    }

    public static Path spoolOf(Path file, RigConfig config) {
        return file.toAbsolutePath().resolveSibling(config.spool());
    }

    private static RigConfig rig(Section rig, Path folder, List<Driver> drivers) {
        RigConfig.Service service = service(rig, folder);
        Wiring wiring = new Wiring(drivers, folder);
        var devices = rig.each("devices", wiring::device);
        var channels = rig.named("channels", wiring::gauge);
        var derived = rig.named("derived", s -> sum(s, channels.keySet()));
        Set<String> names = new LinkedHashSet<>(channels.keySet());
        for (String name : derived.keySet()) {
            if (!names.add(name)) {
                throw rig.wrong("derived." + name, "is already a measured channel; use another name");
            }
        }
        if (channels.isEmpty() || names.size() > Wire.MAX_CHANNELS) {
            throw rig.wrong("channels", "must list 1 to " + Wire.MAX_CHANNELS + " channels, with the derived ones");
        }
        var limits = rig.each("limits", RigFile::range);
        for (String name : limits.keySet()) {
            if (!names.contains(name)) {
                throw rig.wrong("limits." + name, "is not a channel; use one of " + String.join(", ", names));
            }
        }
        var regulators = rig.named("regulators", s -> wiring.regulator(s, names));
        var motors = rig.named("motors", wiring::motor);
        for (String name : motors.keySet()) {
            if (regulators.containsKey(name)) {
                throw rig.wrong("motors." + name, "is already a regulator; use another name");
            }
        }
        return new RigConfig(
                service,
                rig.has("spool") ? rig.text("spool") : "spool",
                rig.number("cycle_s", 0.01, 2, 0.1),
                rig.flag("simulated"),
                devices,
                channels,
                derived,
                regulators,
                motors,
                rig.named("valves", wiring::valve),
                limits,
                rig.part("apparatus", s -> ApparatusSection.read(s, channels.keySet()))
                        .orElse(null));
    }

    private static RigConfig.Service service(Section rig, Path folder) {
        List<URI> addresses = rig.texts("service").stream()
                .map(text -> address(text)
                        .orElseThrow(() ->
                                rig.wrong("service", "must look like ws://host:8080" + Wire.PATH + ", or wss://")))
                .toList();
        String token = rig.text("token");
        if (!token.matches("[!-~]+")) {
            throw rig.wrong("token", "must be the token that the Rigs page showed, without spaces");
        }
        if (rig.has("trust")
                && addresses.stream().anyMatch(address -> !address.getScheme().equals("wss"))) {
            throw rig.wrong("trust", "has no effect on ws://; use wss:// in service");
        }
        return new RigConfig.Service(
                addresses, token, rig.has("trust") ? certificates(rig, folder.resolve(rig.text("trust"))) : List.of());
    }

    private static Optional<URI> address(String text) {
        try {
            return text.matches("wss?://[^/\\s]+/\\S+")
                    ? Optional.of(new URI(text)).filter(uri -> uri.getHost() != null)
                    : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static List<Certificate> certificates(Section rig, Path file) {
        String advice = "; name a file with the lab's certificate or its authority's, as PEM or DER";
        try (InputStream in = Files.newInputStream(file)) {
            List<Certificate> all =
                    List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
            if (all.isEmpty()) {
                throw new CertificateException("none");
            }
            return all;
        } catch (IOException e) {
            throw rig.wrong("trust", "cannot be read at " + file + advice);
        } catch (CertificateException e) {
            throw rig.wrong("trust", "holds no certificate" + advice);
        }
    }

    private static Combination sum(Section s, Set<String> measured) {
        Map<String, Double> weights = new HashMap<>();
        measured.stream().filter(s::has).forEach(name -> weights.put(name, s.number(name, -1e6, 1e6)));
        if (weights.isEmpty()) {
            throw s.wrong("weights", "are missing; give a weight to one or more of " + String.join(", ", measured));
        }
        return new Combination(weights);
    }

    private static RigConfig.Range range(Section s) {
        Double min = s.has("min") ? s.number("min", -Section.HUGE, Section.HUGE) : null;
        Double max = s.has("max") ? s.number("max", -Section.HUGE, Section.HUGE) : null;
        if (min == null ? max == null : max != null && max <= min) {
            throw s.wrong("max", "must be above min, and one of the two must be given");
        }
        return new RigConfig.Range(min, max);
    }
}
