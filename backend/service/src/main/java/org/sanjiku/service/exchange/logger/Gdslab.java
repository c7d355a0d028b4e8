package org.sanjiku.service.exchange.logger;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** GDSLAB's files and workbooks, whose units are fixed. Its computed columns do not follow the JGS standards, and are passed over. */
final class Gdslab {
    /** @param reversed its back volume falls as water leaves the specimen */
    record Usual(String name, String unit, boolean reversed) {}

    private static final Usual BACK_VOLUME = new Usual("backvolume", "mm³", true);

    private static final Map<Role, Usual> COLUMNS = Map.of(
            Role.TIME, new Usual("timesincestartoftest", "s", false),
            Role.CELL, new Usual("radialpressure", "kPa", false),
            Role.BACK, new Usual("backpressure", "kPa", false),
            Role.PORE, new Usual("porepressure", "kPa", false),
            Role.AIR, new Usual("poreairpressure", "kPa", false),
            Role.LOAD, new Usual("loadcell", "kN", false),
            Role.DISPLACEMENT, new Usual("axialdisplacement", "mm", false),
            Role.VOLUME, BACK_VOLUME,
            Role.WATER, BACK_VOLUME);

    private Gdslab() {}

    static boolean wrote(Header header) {
        return header.captions().stream()
                .map(Caption::name)
                .toList()
                .containsAll(List.of("stagenumber", "timesincestartoftest", "timesincestartofstage", BACK_VOLUME.name));
    }

    static Optional<Usual> usual(Role role) {
        return Optional.ofNullable(COLUMNS.get(role));
    }
}
