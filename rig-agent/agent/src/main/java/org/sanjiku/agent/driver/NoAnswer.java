package org.sanjiku.agent.driver;

import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Halt;

/** Nothing usable came back, which is not the same as a refusal. To ask again in this cycle would only cost another time-out. */
public final class NoAnswer extends DeviceFailure {
    private static final long serialVersionUID = 1;

    public NoAnswer(Halt fault, @Nullable Throwable cause) {
        super(fault, cause);
    }
}
