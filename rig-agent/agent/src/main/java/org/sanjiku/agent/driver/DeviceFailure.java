package org.sanjiku.agent.driver;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Halt;

/** A read or a write that failed, with the fault to report. */
public class DeviceFailure extends IOException {
    private static final long serialVersionUID = 1;

    private final transient Halt fault;

    public DeviceFailure(Halt fault, @Nullable Throwable cause) {
        super(fault.text(), cause);
        this.fault = fault;
    }

    public static Halt faultOf(IOException e) {
        return e instanceof DeviceFailure failure ? failure.fault : Halt.other(String.valueOf(e.getMessage()));
    }
}
