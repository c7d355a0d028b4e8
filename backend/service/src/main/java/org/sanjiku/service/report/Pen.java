package org.sanjiku.service.report;

import java.util.List;

/** How a specimen is drawn. Dashes and markers differ as well as colours, so a figure survives a photocopier. */
record Pen(int rgb, List<Float> dashes, Marker marker) {
    private static final Pen BLACK = new Pen(0x000000, List.of(), Marker.CIRCLE);
    private static final List<Integer> COLOURS = List.of(0x0b5fa5, 0xc44e00, 0x007a55, 0x9a3d82, 0x8a6d00, 0x4d4d4d);
    private static final List<List<Float>> DASHES = List.of(
            List.of(),
            List.of(5f, 1.5f),
            List.of(1.5f, 1.2f),
            List.of(6f, 1.2f, 1.2f, 1.2f),
            List.of(10f, 2f),
            List.of(4f, 1.2f, 1f, 1.2f, 1f, 1.2f));

    enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND
    }

    static Pen of(int index) {
        int count = COLOURS.size();
        return index < 0
                ? BLACK
                : new Pen(
                        COLOURS.get(index % count),
                        DASHES.get((index + index / count) % count),
                        Marker.values()[index % Marker.values().length]);
    }
}
