package org.sanjiku.standards.procedure;

import org.sanjiku.standards.procedure.Memory.Slot;

/** The mean and the noise of the loads that a step has added so far. */
record MeanLoad(Memory memory) {
    static MeanLoad with(Memory memory, Gauges gauges) {
        double loadN = gauges.loadN();
        return new MeanLoad(memory.with(Slot.LOAD_COUNT, memory.get(Slot.LOAD_COUNT, 0) + 1)
                .with(Slot.LOAD_SUM_N, memory.get(Slot.LOAD_SUM_N, 0) + loadN)
                .with(Slot.LOAD_SQUARES, memory.get(Slot.LOAD_SQUARES, 0) + loadN * loadN));
    }

    double count() {
        return memory.get(Slot.LOAD_COUNT);
    }

    double loadN() {
        return memory.get(Slot.LOAD_SUM_N) / count();
    }

    double deviationN() {
        return Math.sqrt(Math.max(0, memory.get(Slot.LOAD_SQUARES) - count() * loadN() * loadN()) / (count() - 1));
    }
}
