package org.sanjiku.agent.modbus;

import org.sanjiku.agent.link.SerialSettings;

/** The way to one or more units. */
sealed interface Link {
    /** @param rtu whether it carries RTU frames, as a serial-to-Ethernet converter does */
    record Tcp(String host, int port, boolean rtu) implements Link {}

    record Serial(SerialSettings settings, int frameDelayMs) implements Link {}
}
