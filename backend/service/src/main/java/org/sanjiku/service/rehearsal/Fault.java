package org.sanjiku.service.rehearsal;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.sanjiku.simulator.Faults;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Stage;

/** What can be made to go wrong in a rehearsal. */
public enum Fault {
    MEMBRANE_LEAK,
    STUCK_SENSOR,
    LOST_AIR;

    /** So that the stage is well under way. */
    private static final int AFTER_READINGS = 20;

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * A watcher that strikes soon after a stage has begun.
     *
     * @param channel the one whose sensor sticks, if this is that fault
     */
    public Consumer<Measurement> striking(Rehearsal rehearsal, Stage stage, String channel) {
        Faults faults = rehearsal.apparatus().faults();
        Runnable strike =
                switch (this) {
                    case MEMBRANE_LEAK -> faults::punctureMembrane;
                    case LOST_AIR -> faults::loseAir;
                    case STUCK_SENSOR -> () -> faults.stick(Sensor.valueOf(channel.toUpperCase(Locale.ROOT)));
                };
        AtomicInteger seen = new AtomicInteger();
        return reading -> {
            if (reading.stage() == stage && seen.incrementAndGet() == (stage == Stage.B_CHECK ? 2 : AFTER_READINGS)) {
                strike.run();
            }
        };
    }
}
