package org.sanjiku.service.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.Outside;
import tools.jackson.databind.JsonNode;

/** Each of these findings was checked against its record. A new one may be a false alarm, and a lost one a blunted check. */
class RealFindingsTest {
    private static List<JsonNode> allRealSeries() throws IOException {
        List<JsonNode> all = new ArrayList<>();
        for (String folder : List.of("fukui", "fukui-unconsolidated")) {
            Outside.sheets(folder).forEach(sheet -> all.add(Reduce.json(sheet)));
        }
        Path cu = Outside.shared("real/gds/cu-clay.gds");
        Path cau = Outside.shared("real/gds/cau-clay.xlsx");
        all.add(Reduce.json("--method", "JGS0523", "--stages", "b_check=3,consolidation=4,shear=5", cu));
        all.add(Reduce.json("--method", "JGS0525", "--stages", "consolidation=1-2,shear=3", cau));
        return all;
    }

    @Test
    void realRecordsGetOnlyFindingsThatAnEngineerWouldActOn() throws IOException {
        List<JsonNode> all = allRealSeries();
        Map<String, Long> notMet = all.stream()
                .flatMap(series -> series.findParents("verdict").stream())
                .filter(line -> line.get("verdict").asString().equals("not_met"))
                .collect(Collectors.groupingBy(line -> line.get("requirement").asString(), Collectors.counting()));
        List<String> remarks = all.stream()
                .flatMap(series -> series.findValues("remarks").stream())
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asString)
                .toList();

        assertThat(notMet)
                .containsOnly(
                        entry("slenderness", 14L),
                        entry("steady_rate", 10L),
                        entry("three_t", 6L),
                        entry("termination", 3L),
                        entry("shear_intervals", 3L),
                        entry("back_pressure", 1L),
                        entry("lateral_strain", 1L));
        assertThat(all.stream()
                        .flatMap(series -> series.findValues("deviations").stream())
                        .mapToInt(JsonNode::size)
                        .sum())
                .isEqualTo(38);
        Map.of(
                        "below the customary", 5,
                        "The curve starts concave", 1,
                        "but its consolidation record ends at", 6,
                        "The data sheet’s comment", 5,
                        "The fitted cohesion is negative", 4,
                        "no drainage against time", 1,
                        "The strength rises with the cell pressure", 4,
                        "a tension", 1)
                .forEach((words, count) -> assertThat(remarks)
                        .filteredOn(remark -> remark.contains(words))
                        .as(words)
                        .hasSize(count));
        assertThat(remarks).hasSize(27);
    }
}
