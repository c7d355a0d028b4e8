package org.sanjiku.agent.modbus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sanjiku.agent.driver.PressureOutput;

/** Reads back the regulators of one unit, with neighbouring registers in one request. */
final class RegulatorRegisters {
    /** In the order of their addresses. */
    private final List<Regulator> regulators = new ArrayList<>();

    record Regulator(String name, int address, PressureOutput output) {}

    void add(Regulator regulator) {
        regulators.add(regulator);
        regulators.sort(Comparator.comparingInt(Regulator::address));
    }

    Map<String, Double> readKpa(RegisterPort port) throws IOException {
        Map<String, Double> pressures = new LinkedHashMap<>();
        int first = 0;
        for (int end = 1; end <= regulators.size(); end++) {
            if (end == regulators.size() || regulators.get(end).address != regulators.get(end - 1).address + 1) {
                int[] counts = port.read(3, regulators.get(first).address, end - first);
                for (int i = 0; i < counts.length; i++) {
                    Regulator regulator = regulators.get(first + i);
                    pressures.put(regulator.name, counts[i] * regulator.output.kpaPerCount());
                }
                first = end;
            }
        }
        return pressures;
    }
}
