package org.sanjiku.service.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class CatalogueTest {
    private final TestLab lab = TestLab.get();
    private final JsonNode project = lab.manager.newProject();

    @Test
    void theSecondOfTwoEditsOfOneVersionIsRefused() {
        int sample = lab.manager
                .post("projects/" + project.get("id") + "/samples", "{\"name\":\"S\"}")
                .id();
        Map.of(
                        "projects/" + project.get("id"),
                        "\"name\":\"@\"",
                        "clients/" + project.get("client_id"),
                        "\"name\":\"@ " + sample + "\"",
                        "samples/" + sample,
                        "\"sample\":{\"name\":\"@\"}")
                .forEach((path, change) -> {
                    assertThat(lab.manager
                                    .post(path, "{\"version\":0," + change.replace("@", "First") + "}")
                                    .json()
                                    .get("version")
                                    .asInt())
                            .isEqualTo(1);
                    assertThat(lab.manager
                                    .post(path, "{\"version\":0," + change.replace("@", "Second") + "}")
                                    .problem(409))
                            .contains("Someone else");
                });
        assertThat(lab.manager
                        .get("projects/" + project.get("id") + "/samples")
                        .json()
                        .at("/0/name")
                        .asString())
                .isEqualTo("First");
    }

    @Test
    void aSearchIgnoresCaseAndWidthAndTakesWildcardsAsText() {
        String mark = "k" + project.get("id") + "k";
        for (String name : List.of("Ｂｏｒｅ－１ " + mark, "100% " + mark, "ｼﾙﾄ " + mark)) {
            lab.manager
                    .post("projects/" + project.get("id") + "/samples", "{\"name\":\"" + name + "\"}")
                    .json();
        }
        Map.of(mark, 3, " BORE-1 " + mark, 1, "% " + mark, 1, "_ " + mark, 0, "シルト " + mark, 1, "'; --", 0)
                .forEach((typed, found) -> assertThat(lab.operator
                                .get("samples?q=" + URLEncoder.encode(typed, UTF_8))
                                .json())
                        .as(typed)
                        .hasSize(found));
    }
}
