package org.sanjiku.service.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sanjiku.service.exchange.Dataset;
import org.sanjiku.service.exchange.Inputs;
import org.sanjiku.service.testing.Sheets;
import tools.jackson.databind.node.ObjectNode;

/** Series of any method and size, with long names everywhere, as a report's worst case. */
final class Specimens {
    static final String LONG_ENGLISH =
            "Ground investigation for the widening of the northern approach embankment and its two culverts, second phase";
    static final String LONG_JAPANESE = "令和八年度 一般国道改良工事に伴う軟弱地盤対策および橋梁下部工基礎設計のための地質調査業務委託（その十二）";

    private Specimens() {}

    static Dataset of(Path folder, String example, int count, Language language) throws IOException {
        String longText = language == Language.JA ? LONG_JAPANESE : LONG_ENGLISH;
        List<Dataset> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            Path sheet = Sheets.edited(
                    folder.resolve("specimen-" + i),
                    example,
                    json -> describe(json, index, longText),
                    csv -> Sheets.rewrite(csv, (stage, row) -> vary(example, index, stage, row)));
            Files.write(
                    sheet.resolveSibling("after.jpg"),
                    i % 2 == 0 ? Sheets.picture(300, 500, "jpg") : Sheets.picture(500, 300, "png"));
            parts.add(Inputs.read(sheet));
        }
        return Dataset.merge(parts);
    }

    private static void describe(ObjectNode json, int index, String longText) {
        String shorter = longText.substring(0, longText.length() / 2);
        json.putObject("heading")
                .put("project", longText)
                .put("client", shorter)
                .put("sample", "BH-2026-NORTH-ABUTMENT-017/TW-04")
                .put("depth", "12.00 – 12.85 m")
                .put("soil", shorter);
        json.withObject("specimen")
                .put("name", "BH-2026-NORTH-ABUTMENT-017/TW-04/" + index)
                .put("preparation", "Trimming");
        json.putObject("failure")
                .put("description", index + " " + shorter)
                .put("slip_angle_deg", 55 + index)
                .put("photograph", "after.jpg");
        json.putObject("apparatus").put("description", longText);
        json.put("deviations", longText).put("remarks", "<b>kept</b> as_typed {0}");
        switch (json.get("method").asString()) {
            case "JGS0525" -> json.put("k0_method", 4);
            case "JGS0527" -> json.withObject("specimen").put("initial_suction_kpa", 35);
            case "JGS0551" -> {
                json.withObject("membrane").put("material", "Latex");
                json.withObject("apparatus")
                        .put("saturation", "Carbon dioxide")
                        .put("b_method", "One step")
                        .put("measurement", "All inside the cell")
                        .put("ribs", "Six blades");
            }
            default -> json.putObject("corrections").put("piston_friction_n", 0);
        }
    }

    /** Later specimens are confined more and are stronger. Unsaturated ones are loaded in three steps, at two suctions. */
    private static void vary(String example, int index, String stage, Map<String, Double> row) {
        double strength = 1 + 0.35 * index;
        if (!stage.equals("b_check")) {
            row.computeIfPresent("axial_load_n", (name, load) -> load * strength);
            row.computeIfPresent("torque_nm", (name, torque) -> torque * strength);
            row.merge("cell_pressure_kpa", 60.0 * index, Double::sum);
        }
        if (example.startsWith("unsaturated")) {
            double step = stage.equals("consolidation") ? (row.get("row") < 60 ? 2 : row.get("row") < 75 ? 1 : 0) : 0;
            double air = -50.0 * (index % 2) - 25 * Math.min(1, step);
            row.merge("pore_air_pressure_kpa", air, Double::sum);
            row.merge("cell_pressure_kpa", air - 80 * Math.max(0, step - 1), Double::sum);
        }
    }
}
