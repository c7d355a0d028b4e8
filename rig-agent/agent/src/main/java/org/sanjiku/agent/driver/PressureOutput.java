package org.sanjiku.agent.driver;

/** The output that sets a regulator. Its instrument reads it back in {@link Instrument#readPressuresKpa}. */
public record PressureOutput(Output output, double kpaPerCount, double maxKpa) {}
