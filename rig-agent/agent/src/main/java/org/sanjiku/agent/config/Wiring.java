package org.sanjiku.agent.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.Profile;
import org.sanjiku.agent.driver.RateOutput;
import org.sanjiku.agent.driver.SwitchOutput;
import org.sanjiku.agent.yaml.Section;

/** Reads the parts of a rig file that say what is connected where, and hands each entry to its device. Devices come first. */
final class Wiring {
    /** In speed for each N or N·m. A servo starts from these, and lowers them for a stiff specimen. */
    private static final double USUAL_AXIAL_GAIN = 0.02;

    private static final double USUAL_TORSION_GAIN = 0.005;

    private final Map<String, Driver> drivers = new LinkedHashMap<>();
    private final String defaultProtocol;
    private final Profiles profiles;
    private final Map<String, Instrument> instruments = new LinkedHashMap<>();
    private final Map<String, String> protocolsByPort = new HashMap<>();

    Wiring(List<Driver> all, Path folder) {
        all.forEach(driver -> drivers.put(driver.protocol(), driver));
        defaultProtocol = all.get(0).protocol();
        profiles = new Profiles(all, folder);
    }

    Instrument device(Section s) {
        Profile profile = s.has("profile") ? profiles.of(s) : null;
        Optional<String> ofProfile = Optional.ofNullable(profile).flatMap(this::protocolOf);
        String protocol = protocol(s).or(() -> ofProfile).orElse(defaultProtocol);
        if (!ofProfile.orElse(protocol).equals(protocol)) {
            throw s.wrong(
                    "protocol",
                    "is " + protocol + ", but its profile is for " + ofProfile.orElseThrow() + "; remove this field");
        }
        if (profile != null && ofProfile.isEmpty()) {
            profile = new Profile(
                    profile.name(),
                    profile.text(),
                    " (the profile has no protocol field, so it is read as " + protocol + ")");
        }
        Instrument instrument = requireNonNull(drivers.get(protocol)).configure(s, profile);
        instrument.serialPort().ifPresent(port -> {
            if (!protocolsByPort.computeIfAbsent(port, first -> protocol).equals(protocol)) {
                throw s.wrong("serial", "is shared with a device of another protocol; give each its own port");
            }
        });
        instruments.put(s.name(), instrument);
        return instrument;
    }

    private Optional<String> protocolOf(Profile profile) {
        return profile.read(file -> {
            file.allowAll();
            return protocol(file);
        });
    }

    private Optional<String> protocol(Section s) {
        return s.has("protocol") ? Optional.of(s.oneOf("protocol", drivers.keySet())) : Optional.empty();
    }

    private String deviceName(Section s) {
        return s.oneOf("device", instruments.keySet());
    }

    private Instrument instrument(Section s) {
        return requireNonNull(instruments.get(deviceName(s)));
    }

    RigConfig.Gauge gauge(Section s) {
        Input input = instrument(s).input(s);
        return new RigConfig.Gauge(
                deviceName(s), input, input.scale(), s.has("stuck_s") ? s.number("stuck_s", 1, 86_400) : null);
    }

    SwitchOutput valve(Section s) {
        return instrument(s).valve(s);
    }

    RigConfig.Regulator regulator(Section s, Set<String> channels) {
        return new RigConfig.Regulator(instrument(s).regulator(s), s.oneOf("feedback", channels));
    }

    RigConfig.Motor motor(Section s) {
        RateOutput output = instrument(s).motor(s);
        return new RigConfig.Motor(
                output,
                s.number("servo_gain", 1e-6, 100, output.unit().equals("mm") ? USUAL_AXIAL_GAIN : USUAL_TORSION_GAIN),
                s.number("dead_band_" + output.unit() + "_per_min", 0, output.maxRate() / 2, 0));
    }
}
