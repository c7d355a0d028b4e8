package org.sanjiku.agent.driver;

/** An output with two states, and the count of each. */
public record SwitchOutput(Output output, int on, int off) {}
