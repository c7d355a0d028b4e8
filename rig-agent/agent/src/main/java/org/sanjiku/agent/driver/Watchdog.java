package org.sanjiku.agent.driver;

/** A switch that is turned on and off in turn while the agent is in control. */
public record Watchdog(SwitchOutput toggle, long everyMs) {
    public String device() {
        return toggle.output().device();
    }
}
