package org.sanjiku.simulator;

/** A burette whose flow can be turned round. Past either end, water leaves uncounted. */
final class Burette {
    private final double halfMm3;
    private double readingMm3;
    private double passedMm3;
    private int direction = 1;

    Burette(double capacityMm3) {
        halfMm3 = capacityMm3 / 2;
    }

    /** Sets it to the middle. */
    void start(double totalMm3) {
        readingMm3 = 0;
        passedMm3 = totalMm3;
        direction = 1;
    }

    /** @param totalMm3 all the water that has come its way */
    void follow(double totalMm3) {
        readingMm3 = Math.max(-halfMm3, Math.min(halfMm3, readingMm3 + direction * (totalMm3 - passedMm3)));
        passedMm3 = totalMm3;
    }

    void reverse() {
        direction = -direction;
    }

    double readingMm3() {
        return readingMm3;
    }
}
