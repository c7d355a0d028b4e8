package org.sanjiku.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One WebSocket text frame. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Message.Hello.class, name = "hello"),
    @JsonSubTypes.Type(value = Message.Stream.class, name = "stream"),
    @JsonSubTypes.Type(value = Message.Readings.class, name = "readings"),
    @JsonSubTypes.Type(value = Message.Status.class, name = "status"),
    @JsonSubTypes.Type(value = Message.Setpoint.class, name = "setpoint"),
    @JsonSubTypes.Type(value = Message.Ack.class, name = "ack")
})
public sealed interface Message {
    /** The agent's first message. */
    record Hello(int protocol, Capabilities rig) implements Message {
        public Hello {
            requireNonNull(rig, "rig");
        }
    }

    /** Declares the channels and calibrations of the readings that bear this id. They never change under one id. */
    record Stream(UUID id, List<Channel> channels) implements Message {
        public Stream {
            requireNonNull(id, "id");
            channels = List.copyOf(channels);
            Checks.require(
                    !channels.isEmpty() && channels.size() <= Wire.MAX_CHANNELS, "a stream has 1 to 64 channels");
            Checks.require(
                    channels.stream().map(Channel::name).distinct().count() == channels.size(),
                    "channel names must differ");
        }
    }

    /** Spooled readings, oldest first. The agent keeps them until they are acknowledged. */
    record Readings(UUID stream, List<Reading> readings) implements Message {
        public Readings {
            requireNonNull(stream, "stream");
            readings = List.copyOf(readings);
            Checks.require(!readings.isEmpty() && readings.size() <= Wire.MAX_BATCH, "a batch has 1 to 500 readings");
            for (int i = 1; i < readings.size(); i++) {
                Checks.require(readings.get(i).seq() > readings.get(i - 1).seq(), "seq must rise within a batch");
            }
        }

        public long lastSeq() {
            return readings.get(readings.size() - 1).seq();
        }
    }

    /**
     * The rig as it is now, for live pages. Not numbered and not kept.
     *
     * @param revision the setpoint that the agent obeys; 0 if it has had none
     * @param fault what is wrong, if anything
     */
    record Status(
            long revision,
            Map<String, Double> values,
            @Nullable String fault) implements Message {
        public Status {
            values = Checks.numbers(values);
            Checks.text(fault);
        }
    }

    /** From the service. The agent obeys the highest revision that it has seen. */
    record Setpoint(long revision, Command command) implements Message {
        public Setpoint {
            requireNonNull(command, "command");
        }
    }

    /** From the service, after the database commit: the stream is stored up to and including this number. */
    record Ack(UUID stream, long seq) implements Message {}
}
