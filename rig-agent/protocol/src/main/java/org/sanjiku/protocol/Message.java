package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One WebSocket text frame. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Message.Hello.class, name = "hello"),
    @JsonSubTypes.Type(value = Message.Stream.class, name = "stream"),
    @JsonSubTypes.Type(value = Message.Readings.class, name = "readings"),
    @JsonSubTypes.Type(value = Message.Block.class, name = "block"),
    @JsonSubTypes.Type(value = Message.Status.class, name = "status"),
    @JsonSubTypes.Type(value = Message.Setpoint.class, name = "setpoint"),
    @JsonSubTypes.Type(value = Message.Ack.class, name = "ack")
})
public sealed interface Message {
    /**
     * The agent's first message. It is sent again whenever it changes.
     *
     * @param agent stays the same across restarts, and tells this agent from another with the same token
     * @param scales as the rig file has them
     * @param revision of the newest setpoint that it has
     */
    record Hello(
            int protocol,
            Capabilities rig,
            @Nullable UUID agent,
            @Nullable Scales scales,
            @Nullable Long revision) implements Message {
        public Hello(int protocol, Capabilities rig) {
            this(protocol, rig, null, null, null);
        }

        public Hello {
            requireNonNull(rig, "rig");
            Checks.revision(requireNonNullElse(revision, 0L));
        }
    }

    /** Declares the channels and calibrations of the readings that bear this id. They never change under one id. */
    record Stream(
            UUID id,
            List<Channel> channels,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Combination> derived)
            implements Message {
        public Stream(UUID id, List<Channel> channels) {
            this(id, channels, Map.of());
        }

        public Stream {
            requireNonNull(id, "id");
            Scales checked = new Scales(channels, derived);
            channels = checked.channels();
            derived = checked.derived();
        }

        public Scales scales() {
            return new Scales(channels, derived);
        }
    }

    /** Spooled readings, oldest first. The agent keeps them until they are acknowledged. */
    record Readings(UUID stream, List<Reading> readings) implements Message {
        public Readings {
            requireNonNull(stream, "stream");
            readings = List.copyOf(readings);
            Checks.require(!readings.isEmpty() && readings.size() <= Wire.MAX_BLOCK, "a batch has 1 to 2000 readings");
            for (int i = 1; i < readings.size(); i++) {
                Checks.require(readings.get(i).seq() > readings.get(i - 1).seq(), "seq must rise within a batch");
            }
        }

        public long lastSeq() {
            return readings.get(readings.size() - 1).seq();
        }
    }

    /**
     * Unbroken readings under one setpoint, in a third of the space. Only on a connection with the subprotocol {@link Wire#BLOCKS} or {@link Wire#LONG_BLOCKS}.
     *
     * @param seq of the first, as is the time
     * @param stepsMs from each to the next
     * @param counts all of them in order, as {@link PackedCounts} in base 64
     */
    record Block(UUID stream, long seq, long timeMs, long revision, List<Long> stepsMs, String counts)
            implements Message {
        public Block {
            stepsMs = List.copyOf(stepsMs);
            requireNonNull(stream, "stream");
            requireNonNull(counts, "counts");
            Checks.require(stepsMs.size() < Wire.MAX_BLOCK, "a batch has 1 to 2000 readings");
        }

        /** Empty if they have a gap, a halt, garbage, a notice or a change of setpoint. */
        public static Optional<Block> of(Readings batch) {
            Reading first = batch.readings().get(0);
            List<Long> stepsMs = new ArrayList<>();
            List<@Nullable Integer> counts = new ArrayList<>();
            Reading previous = null;
            for (Reading reading : batch.readings()) {
                if (!reading.plain()
                        || reading.revision() != first.revision()
                        || (previous != null && reading.seq() != previous.seq() + 1)) {
                    return Optional.empty();
                }
                if (previous != null) {
                    stepsMs.add(reading.timeMs() - previous.timeMs());
                }
                counts.addAll(reading.counts());
                previous = reading;
            }
            return Optional.of(new Block(
                    batch.stream(),
                    first.seq(),
                    first.timeMs(),
                    first.revision(),
                    stepsMs,
                    Base64.getEncoder().encodeToString(PackedCounts.pack(counts))));
        }

        /** @throws IllegalArgumentException if it is malformed */
        public Readings unpack() {
            Counts all = PackedCounts.read(Base64.getDecoder().decode(counts));
            int size = stepsMs.size() + 1;
            int channels = all.size() / size;
            Checks.require(channels * size == all.size(), "a block has as many counts for each reading");
            List<Reading> readings = new ArrayList<>(size);
            long atMs = timeMs;
            for (int i = 0; i < size; i++) {
                atMs += i == 0 ? 0 : stepsMs.get(i - 1);
                readings.add(new Reading(seq + i, atMs, revision, all.subList(i * channels, (i + 1) * channels), null));
            }
            return new Readings(stream, readings);
        }
    }

    /** The rig as it is now, for live pages. Not numbered and not kept.
     *
     * @param revision the setpoint that the agent obeys; 0 if it has had none
     * @param fault what is wrong, if anything, in English. Programs use {@link #faults}
     * @param counts each measured channel's mean raw count over the last second, for calibrating
     * @param outputs what each regulator is set to, in kPa by the rig file's scale
     * @param faultCodes each part of {@code fault} with its kind; older agents send none
     */
    record Status(
            long revision,
            Map<String, Double> values,
            @Nullable String fault,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> counts,
            @Nullable Backlog backlog,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> outputs,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Halt> faultCodes)
            implements Message {
        private static final int MAX_FAULTS = 16;

        public Status(
                long revision,
                Map<String, Double> values,
                @Nullable String fault,
                Map<String, Double> counts,
                @Nullable Backlog backlog,
                Map<String, Double> outputs) {
            this(revision, values, fault, counts, backlog, outputs, List.of());
        }

        public Status(
                long revision,
                Map<String, Double> values,
                @Nullable String fault,
                Map<String, Double> counts,
                @Nullable Backlog backlog) {
            this(revision, values, fault, counts, backlog, Map.of());
        }

        public Status(long revision, Map<String, Double> values, @Nullable String fault) {
            this(revision, values, fault, Map.of());
        }

        public Status(long revision, Map<String, Double> values, @Nullable String fault, Map<String, Double> counts) {
            this(revision, values, fault, counts, null);
        }

        public Status {
            Checks.revision(revision);
            values = Checks.numbers(values);
            Checks.text(fault);
            outputs = Checks.numbers(requireNonNullElse(outputs, Map.of()));
            counts = Checks.numbers(requireNonNullElse(counts, Map.of()));
            faultCodes = List.copyOf(requireNonNullElse(faultCodes, List.of()));
            Checks.require(faultCodes.size() <= MAX_FAULTS, "a status has at most 16 faults");
        }

        /** What is wrong, with each fault's kind whether or not the agent sent one; empty if nothing is. */
        public List<Halt> faults() {
            if (fault == null) {
                return List.of();
            }
            return faultCodes.isEmpty() ? Halt.allOfText(fault) : faultCodes;
        }
    }

    /** Readings that are not yet acknowledged, and the time from the first of them to the last. */
    record Backlog(long readings, double seconds) {
        public Backlog {
            Checks.number("seconds", seconds);
        }
    }

    /** From the service. The agent obeys the highest revision that it has seen.
     *
     * @param calibrations take the place of the rig file's for these channels, on a rig with {@link Capabilities#CALIBRATION}
     */
    record Setpoint(
            long revision,
            Command command,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Channel> calibrations) implements Message {
        public Setpoint(long revision, Command command) {
            this(revision, command, List.of());
        }

        public Setpoint {
            requireNonNull(command, "command");
            calibrations = List.copyOf(requireNonNullElse(calibrations, List.of()));
        }
    }

    /** From the service, after the database commit: the stream is stored up to and including this number. */
    record Ack(UUID stream, long seq) implements Message {}
}
