package org.sanjiku.service.schedule;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.SoilType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Series to start from: saved under a name, or taken from one that was queued. Neither has masses, rigs or dates. */
@Service
@Transactional
class Templates {
    private static final List<String> OF_ONE_SERIES = List.of("priority", "due_on", "deviation_reason");
    private final JdbcClient jdbc;
    private final Runs runs;
    private final Catalogue catalogue;

    record Template(int id, String name, JsonNode series) {}

    record NewTemplate(
            @NotBlank @OneLine String name, @NotNull @Valid NewSeries series) {}

    /** A series of the same project, to choose from. */
    record Earlier(int id, String sample, String method) {}

    Templates(JdbcClient jdbc, Runs runs, Catalogue catalogue) {
        this.jdbc = jdbc;
        this.runs = runs;
        this.catalogue = catalogue;
    }

    List<Template> all() {
        return jdbc.sql("select * from series_template order by name")
                .query((row, index) -> new Template(
                        row.getInt("id"), row.getString("name"), Wire.decode(row.getString("request"), JsonNode.class)))
                .list();
    }

    Template get(int id) {
        return all().stream()
                .filter(template -> template.id == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.template", id)));
    }

    /** @param nameField to blame for a name that is taken */
    Template save(String name, String nameField, NewSeries series) {
        ObjectNode request = (ObjectNode) Wire.decode(Wire.encode(series), JsonNode.class);
        request.put("method", series.plans().get(0).method()).remove(OF_ONE_SERIES);
        request.withArray("specimens")
                .forEach(specimen -> ((ObjectNode) specimen).remove(List.of("wet_mass_g", "rig_id")));
        return get(jdbc.sql(
                        "insert into series_template (name, request) values (?, ?::jsonb) on conflict do nothing returning id")
                .params(name.strip(), request.toString())
                .query(Integer.class)
                .optional()
                .orElseThrow(() -> Refusal.of(nameField, Sentence.of("field.taken"))));
    }

    void remove(int id) {
        jdbc.sql("delete from series_template where id = ?").param(get(id).id).update();
    }

    List<Earlier> earlier(int projectId) {
        return jdbc.sql(
                        "select series.id, name as sample, method from series join sample on sample.id = sample_id where project_id = ? order by series.id desc limit 20")
                .param(projectId)
                .query(Earlier.class)
                .list();
    }

    /** A setting that differs between its specimens followed from their stresses, and is left to do so again. */
    ObjectNode like(int seriesId) {
        ObjectNode request = JsonNodeFactory.instance
                .objectNode()
                .put("preparation", catalogue.series(seriesId).preparation());
        List<Plan> plans = runs.ofSeries(seriesId).stream().map(Run::plan).toList();
        Plan first = plans.get(0);
        request.put("method", first.method()).put("drainage", first.drained() ? "drained" : "undrained");
        SoilType.among(first.options())
                .ifPresent(soil -> request.put("soil", soil.option().toString()));
        if (first.rules().settings().contains(Setting.SUCTION_KPA)) {
            request.put("suction_method", first.has(Option.SUCTION_METHOD) ? "suction" : "pressure");
        }
        first.details().forEach(request.putObject("details")::put);
        Set<Setting> settings = first.rules().settings();
        for (Setting setting : settings) {
            double value = setting.in(first);
            if (!setting.perSpecimen()
                    && (value > 0 || setting != Setting.FAILURE_STRAIN_PCT)
                    && plans.stream().allMatch(plan -> setting.in(plan) == value)) {
                put(request, NewSeries.class, setting, value);
            }
        }
        for (Plan plan : plans) {
            ObjectNode specimen = request.withArray("specimens")
                    .addObject()
                    .put("diameter_mm", plan.diameterMm())
                    .put("height_mm", plan.heightMm());
            if (plan.hasCell()) {
                specimen.put("consolidation_stress_kpa", plan.consolidationStressKpa());
            }
            settings.stream()
                    .filter(Setting::perSpecimen)
                    .forEach(setting -> put(specimen, NewSeries.NewSpecimen.class, setting, setting.in(plan)));
        }
        Stream.of(Setting.values()).forEach(setting -> dropIfDefault(request, setting.key()));
        return request;
    }

    private static void put(ObjectNode json, Class<? extends Record> request, Setting setting, double value) {
        (SettingFields.has(request, setting) ? json : json.withObjectProperty("settings")).put(setting.key(), value);
    }

    /** So that it follows another type of soil, if one is chosen. */
    private static void dropIfDefault(ObjectNode request, String key) {
        Function<JsonNode, List<Plan>> plans =
                json -> Wire.decode(json.toString(), NewSeries.class).plans();
        try {
            if (request.has(key) && plans.apply(request.deepCopy().without(key)).equals(plans.apply(request))) {
                request.remove(key);
            }
        } catch (Refusal needed) {
            // It has no default.
        }
    }

    /** As the form's fields would post it. */
    static Map<String, String> typed(JsonNode request) {
        Map<String, String> typed = new HashMap<>(Map.of("form", "series"));
        flatten("", request, typed);
        // The form has a suction only for each specimen.
        Optional.ofNullable(typed.remove("suctionKpa"))
                .ifPresent(kpa -> IntStream.range(0, request.path("specimens").size())
                        .forEach(i -> typed.putIfAbsent("specimens[" + i + "].suctionKpa", kpa)));
        return typed;
    }

    private static void flatten(String path, JsonNode node, Map<String, String> typed) {
        if (node.isObject()) {
            node.forEachEntry((name, value) -> flatten(
                    path.endsWith("settings")
                            ? path + "[" + name + "]"
                            : (path.isEmpty() ? "" : path + ".") + SettingFields.camelCase(name),
                    value,
                    typed));
        } else if (node.isArray()) {
            IntStream.range(0, node.size()).forEach(i -> flatten(path + "[" + i + "]", node.required(i), typed));
        } else {
            typed.put(
                    path,
                    node.isNumber() ? node.decimalValue().stripTrailingZeros().toPlainString() : node.asString());
        }
    }
}
