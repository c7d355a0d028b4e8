package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a rig's raw counts become values.
 *
 * @param channels those that are measured, in the order of a reading's counts
 * @param derived those that are sums of measured ones, such as a pore pressure from the cell's gauge and a differential one
 */
public record Scales(
        List<Channel> channels,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Combination> derived) {
    public Scales {
        channels = List.copyOf(channels);
        derived = Collections.unmodifiableMap(new TreeMap<>(requireNonNullElse(derived, Map.of())));
        Checks.require(
                !channels.isEmpty() && channels.size() + derived.size() <= Wire.MAX_CHANNELS,
                "a stream has 1 to 64 channels");
        Set<String> measured = channels.stream().map(Channel::name).collect(Collectors.toSet());
        Checks.require(
                measured.size() == channels.size() && Collections.disjoint(measured, derived.keySet()),
                "channel names must differ");
        derived.forEach((name, sum) -> {
            Checks.name(name);
            Checks.require(
                    sum != null && measured.containsAll(sum.weights().keySet()),
                    "a derived channel is a sum of measured ones");
        });
    }

    /** Measured, then derived. */
    public List<String> names() {
        return Stream.concat(channels.stream().map(Channel::name), derived.keySet().stream())
                .toList();
    }

    public Optional<Channel> measured(String name) {
        return channels.stream().filter(channel -> channel.name().equals(name)).findFirst();
    }

    /** The measured channels that these rest on. */
    public Set<String> sources(Collection<String> names) {
        return names.stream()
                .flatMap(name -> derived.containsKey(name)
                        ? requireNonNull(derived.get(name)).weights().keySet().stream()
                        : Stream.of(name))
                .collect(Collectors.toSet());
    }

    /** These measured channels, and those that are derived from any of them. */
    public List<String> restingOn(List<String> measured) {
        return measured.isEmpty()
                ? measured
                : names().stream()
                        .filter(name -> !Collections.disjoint(sources(List.of(name)), measured))
                        .toList();
    }

    /** Values by name. A channel whose read failed has no entry, and nor has one that is derived from it. */
    public Map<String, Double> values(List<@Nullable Integer> counts) {
        Map<String, Double> values = Channel.values(channels, counts);
        derived.forEach((name, sum) -> sum.evaluate(values).ifPresent(value -> values.put(name, value)));
        return values;
    }

    /** With other calibrations for some channels. Of two for one channel the later counts; one for no measured channel is passed over. */
    public Scales with(List<Channel> calibrations) {
        Map<String, Channel> all = new LinkedHashMap<>();
        channels.forEach(channel -> all.put(channel.name(), channel));
        calibrations.forEach(channel -> all.replace(channel.name(), channel));
        return new Scales(List.copyOf(all.values()), derived);
    }
}
