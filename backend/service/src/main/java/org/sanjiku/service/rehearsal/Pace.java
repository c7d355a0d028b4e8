package org.sanjiku.service.rehearsal;

import java.time.Duration;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Names;

/**
 * How often a simulated rig is controlled. A real agent cycles ten times a second. Once a second is harsher and ten times
 * cheaper, and serves everywhere but in the rush of water when a valve has just been opened.
 */
public final class Pace {
    private static final Duration FINE = Duration.ofMillis(100);
    private static final long MS_PER_MIN = 60_000;

    private static final long RUSH_MS = 20_000;

    private Pace() {}

    /** The time from one cycle to the next: fine while a servo is to answer faster than the usual period. */
    public static Duration under(Message.Setpoint setpoint, Duration usual) {
        boolean rush = setpoint.command().action(Names.AXIAL_MOTOR) instanceof Action.Servo servo
                && servo.gain() != null
                && servo.gain() * usual.toMillis() > MS_PER_MIN;
        return rush ? FINE : usual;
    }

    /** The same, and fine at first wherever the piston follows a specimen that drains. */
    public static Duration under(Message.Setpoint setpoint, Duration usual, long sinceSetpointMs) {
        boolean follows =
                setpoint.command().action(Names.AXIAL_MOTOR) instanceof Action.Servo servo && servo.follows() != null;
        return follows && sinceSetpointMs < RUSH_MS ? FINE : under(setpoint, usual);
    }
}
