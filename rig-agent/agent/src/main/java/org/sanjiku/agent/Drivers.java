package org.sanjiku.agent;

import java.util.List;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.modbus.ModbusDriver;
import org.sanjiku.agent.text.TextDriver;

/** The kinds of device that a rig file can name. */
final class Drivers {
    private Drivers() {}

    /** New instances, for one rig file. The first serves a device that names no protocol. */
    static List<Driver> all() {
        return List.of(new ModbusDriver(), new TextDriver());
    }
}
