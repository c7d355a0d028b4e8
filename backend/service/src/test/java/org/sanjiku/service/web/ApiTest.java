package org.sanjiku.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class ApiTest {
    private final TestLab lab = TestLab.get();

    @Test
    void listsAreArraysPagedByQueryParameters() {
        JsonNode ids = lab.manager.queue(lab.newRig().id(), 50, 100, 200).get("run_ids");

        JsonNode first = lab.operator.get("runs?size=2").json();
        JsonNode second = lab.operator.get("runs?size=2&page=2").json();

        assertThat(List.of(first.at("/0/id"), first.at("/1/id"), second.at("/0/id")))
                .containsExactly(ids.get(2), ids.get(1), ids.get(0));
        assertThat(first)
                .extracting(run ->
                        run.get("method").asString() + " " + run.get("state").asString())
                .containsExactly("JGS0524 queued", "JGS0524 queued");
        assertThat(second.at("/0/state").asString()).isEqualTo("waiting");
        assertThat(lab.operator.get("runs?state=queued").json())
                .isNotEmpty()
                .allMatch(run -> run.get("state").asString().equals("queued"));
        assertThat(lab.operator.get("runs?page=9999").json()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "runs?size=501, 422, size: must be from 1 to 500",
        "rigs?page=0, 422, page: must be from 1",
        "reports?page=x, 422, page: ",
        "runs?state=done, 422, state: must be one of queued",
        "runs/x, 400, id cannot be 'x'",
        "runs/999999/readings.csv, 404, There is no run 999999",
        "reports/999999/pdf, 404, There is no report 999999",
        "nothing, 404, There is nothing at this address"
    })
    void aBadRequestGetsProblemDetails(String path, int status, String detail) {
        assertThat(lab.manager.get(path).problem(status)).startsWith(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "height_mm":100 | "height_mm":0       | 422 | specimens[0].height_mm: must be at least 20
            "height_mm":100 | "height_mm":"NaN"   | 422 | specimens[0].height_mm: must be a number
            "height_mm":100 | "height_mm":"tall"  | 400 | specimens.[0].height_mm has a value of the wrong kind
            "height_mm":100 | "hight_mm":100      | 400 | 'hight_mm' is not a known field
            "Trimming"      | "a\\u0000b"         | 422 | preparation: must be one line
            "Trimming"      | "T","max_back_pressure_kpa":100 | 422 | max_back_pressure_kpa: must not be below
            :50}            | :50,"rig_id":999999} | 422 | specimens[0].rig_id: there is no such rig
            ]}              | ]                   | 400 | The body is not a JSON object
            """)
    void aBadSeriesIsRefusedAndStoresNothing(String right, String wrong, int status, String detail) {
        int sample = lab.manager.newSample();
        String good =
                "{\"preparation\":\"Trimming\",\"specimens\":[{\"height_mm\":100,\"diameter_mm\":50,\"consolidation_stress_kpa\":50}]}";
        long series = lab.count("series");

        assertThat(lab.manager
                        .post("samples/" + sample + "/series", good.replace(right, wrong))
                        .problem(status))
                .startsWith(detail);
        assertThat(lab.count("series")).isEqualTo(series);
    }

    @Test
    void anOversizedBodyIsRefused() {
        assertThat(lab.manager
                        .post("clients", "{\"name\":\"" + "x".repeat(2 << 20) + "\"}")
                        .problem(400))
                .contains("at most 1 MB");
        assertThat(lab.manager
                        .upload("lab?name=x&version=0", Map.of("big.png", new byte[(20 << 20) + 1]))
                        .problem(413))
                .contains("20 MB");
    }

    @Test
    void aTestCannotStartOnASilentRigOrOutOfTurnAndAbortingItCallsTheNext() {
        JsonNode ids = lab.manager.queue(lab.newRig().id(), 50, 100).get("run_ids");
        assertThat(lab.operator.post("runs/" + ids.get(0) + "/mount", "").problem(409))
                .contains("is not connected");
        assertThat(lab.operator.post("runs/" + ids.get(1) + "/mount", "").problem(409))
                .contains("Another test comes first");
        assertThat(lab.operator
                        .post("runs/" + ids.get(0) + "/actions", "{\"action\":\"abort\"}")
                        .problem(422))
                .startsWith("reason: ");

        lab.operator
                .post("runs/" + ids.get(0) + "/actions", "{\"action\":\"abort\",\"reason\":\"Dropped\"}")
                .json();

        assertThat(List.of(
                        lab.operator.state(ids.get(0).asInt()),
                        lab.operator.state(ids.get(1).asInt())))
                .containsExactly("aborted", "waiting");
    }

    @Test
    void pagesFollowTheBrowsersLanguageAndTheApiStaysInEnglish() {
        BiFunction<String, String, String> in =
                (language, path) -> Api.send(lab.managerByPassword.request(path).header("Accept-Language", language))
                        .text();
        assertThat(in.apply("ja-JP,en;q=0.5", "/runs?size=0")).contains("lang=\"ja\"", "1～500 にしてください");
        assertThat(in.apply("de", "/runs")).contains("<html lang=\"en\"");
        assertThat(in.apply("en", "/runs?language=ja")).contains("<html lang=\"ja\"");
        assertThat(in.apply("ja", "runs?size=0")).contains("size: must be from 1 to 500");
    }

    @Test
    void theOpenApiDocumentNamesFieldsAsTheApiDoes() {
        JsonNode document = lab.managerByPassword.get("/v3/api-docs").json();
        lab.manager.queue(lab.newRig().id(), 50);

        assertThat(document.get("paths").propertyNames())
                .contains("/api/v1/rigs", "/api/v1/runs/{id}/readings.csv", "/api/v1/reports/{id}/pdf")
                .allMatch(path -> path.startsWith("/api/v1/"));
        JsonNode series = document.at("/components/schemas/NewSeries/properties");
        assertThat(series.at("/method/enum").toString()).contains("JGS0511", "JGS0551");
        assertThat(series.at("/max_back_pressure_kpa/maximum").asInt()).isEqualTo(3200);
        assertThat(series.at("/settings/properties/air_entry_kpa/description").asString())
                .isEqualTo("Needed for JGS0527");
        assertThat(document.at("/components/schemas/RunJson/properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(
                        lab.manager.get("runs").json().get(0).propertyNames());
    }
}
