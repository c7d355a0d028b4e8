package org.sanjiku.protocol;

import com.fasterxml.jackson.annotation.JsonInclude;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The JSON form of the messages. Unknown fields are ignored, so that either side can be upgraded first. */
public final class Wire {
    public static final int PROTOCOL = 1;
    public static final String PATH = "/agent";

    /** The WebSocket subprotocol by which a service says that it takes a {@link Message.Block}. */
    public static final String BLOCKS = "sanjiku.blocks";

    /** The same, and that a block may have {@link #MAX_BLOCK} readings. */
    public static final String LONG_BLOCKS = "sanjiku.long-blocks";

    /** What every service takes. */
    public static final int MAX_BATCH = 500;

    /** With the most channels at their widest, it still fits in a message. */
    public static final int MAX_BLOCK = 2000;

    public static final int MAX_CHANNELS = 64;
    public static final int MAX_MESSAGE_CHARS = 1 << 20;

    private static final JsonMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .changeDefaultPropertyInclusion(all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build();

    private Wire() {}

    public static String encode(Object value) {
        return JSON.writeValueAsString(value);
    }

    /** @throws IllegalArgumentException with the cause, if the text is not a valid value of the type */
    public static <T> T decode(String text, Class<T> type) {
        try {
            T value = JSON.readValue(text, type);
            Checks.require(value != null, "null is not a message");
            return value;
        } catch (JacksonException e) {
            Throwable cause = e.getCause();
            throw new IllegalArgumentException(
                    cause instanceof IllegalArgumentException ? cause.getMessage() : e.getOriginalMessage(), e);
        }
    }
}
