package org.sanjiku.service.demo;

import java.util.List;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.schedule.NewSeries;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Material;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One series of the demo, on a sample and on rigs of its own.
 *
 * @param pace its rigs' share of the demo's speed
 * @param request as the API takes it, without the specimens' rigs
 */
record DemoSeries(Catalogue.NewSample sample, Fittings.Kind kind, List<String> rigs, double pace, String request) {
    /** The first is over in a minute or two, and leaves its rigs free. The others keep a rig at work on each standard. */
    static final List<DemoSeries> ALL = List.of(
            new DemoSeries(
                    sample("T-1", 6.0, "Sandy silt", Material.SILT),
                    Fittings.Kind.TRIAXIAL,
                    List.of("Simulated rig 1", "Simulated rig 2", "Simulated rig 3"),
                    1,
                    """
                    {"preparation": "Trimming", "specimens": [
                      {"diameter_mm": 49.8, "height_mm": 100.2, "wet_mass_g": 370.4, "consolidation_stress_kpa": 50},
                      {"diameter_mm": 50.1, "height_mm": 100.4, "wet_mass_g": 375.6, "consolidation_stress_kpa": 100},
                      {"diameter_mm": 49.9, "height_mm": 100.1, "wet_mass_g": 371.5, "consolidation_stress_kpa": 200}]}"""),
            new DemoSeries(
                    sample("T-2", 9.0, "Soft clay", Material.CLAY),
                    Fittings.Kind.TRIAXIAL,
                    List.of("Simulated CD rig"),
                    0.25,
                    """
                    {"preparation": "Trimming", "method": "JGS0524", "soil": "clay", "specimens": [
                      {"diameter_mm": 50, "height_mm": 100, "consolidation_stress_kpa": 60},
                      {"diameter_mm": 50, "height_mm": 100, "consolidation_stress_kpa": 120},
                      {"diameter_mm": 50, "height_mm": 100, "consolidation_stress_kpa": 240}]}"""),
            new DemoSeries(
                    sample("T-3", 12.0, "Soft clay", Material.CLAY),
                    Fittings.Kind.TRIAXIAL,
                    List.of("Simulated K0 rig"),
                    0.25,
                    """
                    {"preparation": "Trimming", "method": "JGS0525", "soil": "clay", "specimens": [
                      {"diameter_mm": 50, "height_mm": 100, "consolidation_stress_kpa": 150},
                      {"diameter_mm": 50, "height_mm": 100, "consolidation_stress_kpa": 225},
                      {"diameter_mm": 50, "height_mm": 100, "consolidation_stress_kpa": 300}]}"""),
            new DemoSeries(
                    sample("F-1", 1.0, "Silty fill", Material.SILT),
                    Fittings.Kind.UNSATURATED,
                    List.of("Simulated unsaturated rig"),
                    0.25,
                    """
                    {"preparation": "Compaction", "method": "JGS0527", "soil": "silt", "air_entry_kpa": 200,
                     "inner_cell_area_mm2": 1300, "piston_area_mm2": 300, "specimens": [
                      {"diameter_mm": 50, "height_mm": 100, "wet_mass_g": 356.1, "consolidation_stress_kpa": 50},
                      {"diameter_mm": 50, "height_mm": 100, "wet_mass_g": 356.1, "consolidation_stress_kpa": 100},
                      {"diameter_mm": 50, "height_mm": 100, "wet_mass_g": 356.1, "consolidation_stress_kpa": 200}]}"""),
            new DemoSeries(
                    sample("S-1", 15.0, "Medium sand", Material.SAND),
                    Fittings.Kind.TORSION,
                    List.of("Simulated torsion rig"),
                    0.1,
                    """
                    {"preparation": "Air pluviation", "method": "JGS0551", "soil": "sand", "stress_ratio": 0.6,
                     "membrane_modulus_kpa": 1400, "membrane_thickness_mm": 0.3,
                     "details": {"saturation_method": "Back pressure", "b_method": "Last step of back pressure", "measurement": "Inside the cell",
                       "membrane_material": "Latex", "ribs": "Six on each end"}, "specimens": [
                      {"diameter_mm": 100, "inner_diameter_mm": 60, "height_mm": 100, "consolidation_stress_kpa": 50},
                      {"diameter_mm": 100, "inner_diameter_mm": 60, "height_mm": 100, "consolidation_stress_kpa": 100},
                      {"diameter_mm": 100, "inner_diameter_mm": 60, "height_mm": 100, "consolidation_stress_kpa": 150}]}"""));

    private static Catalogue.NewSample sample(String name, double topM, String soil, Material material) {
        return new Catalogue.NewSample(
                name,
                "Borehole 1",
                topM,
                topM + 0.8,
                soil + " (simulated)",
                material.skeleton().particleDensity());
    }

    /** Its specimens go to the rigs in turn. */
    NewSeries on(List<Integer> rigIds) {
        JsonNode series = Wire.decode(request, JsonNode.class);
        for (int i = 0; i < series.required("specimens").size(); i++) {
            ((ObjectNode) series.required("specimens").required(i)).put("rig_id", rigIds.get(i % rigIds.size()));
        }
        return Wire.decode(series.toString(), NewSeries.class);
    }
}
