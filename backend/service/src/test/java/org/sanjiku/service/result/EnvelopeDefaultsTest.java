package org.sanjiku.service.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.service.testing.Pdfs;
import org.sanjiku.service.testing.TestLab;
import tools.jackson.databind.JsonNode;

class EnvelopeDefaultsTest {
    private final TestLab lab = TestLab.get();

    @AfterEach
    void restoreSettings() {
        lab.settings("{}");
    }

    private JsonNode upload(String name) throws IOException {
        byte[] sheet = Files.readAllBytes(Outside.shared("real/fukui/" + name + ".xml"));
        return lab.manager.upload("imports", Map.of("sheet.xml", sheet)).json();
    }

    private JsonNode envelopes(JsonNode imported) {
        return lab.manager.get("results/" + imported.get("result_id")).json().get("envelopes");
    }

    private String pdf(JsonNode reportId) throws IOException {
        return Pdfs.text(lab.manager.get("reports/" + reportId + "/pdf").bytes);
    }

    @Test
    void aDefaultReachesNewResultsAndNeverOneThatHasAReport() throws IOException {
        JsonNode earlier = upload("cub-05");
        JsonNode issued = envelopes(earlier);

        lab.settings("{\"envelope_octahedral\":true}");
        assertThat(lab.manager.get("settings").json().get("envelope_octahedral").asBoolean())
                .isTrue();
        JsonNode later = upload("cub-05");
        assertThat(envelopes(earlier)).isEqualTo(issued);
        assertThat(envelopes(later).get("effective")).isEqualTo(issued.get("effective"));
        assertThat(pdf(later.get("report_id"))).contains("octahedralconvention", "thelab’sdefault");

        lab.settings("{}");
        assertThat(envelopes(later).at("/total/friction_angle_deg/reported").asString())
                .isEqualTo("15.9");
    }

    /** The sheet's comment says that its lab left out the first specimen. */
    @Test
    void anEngineersChoiceWinsOverTheDefault() throws IOException {
        lab.settings("{\"envelope_origin_if_negative\":true}");
        JsonNode imported = upload("cu-07");
        lab.manager
                .post(
                        "results/" + imported.get("result_id") + "/envelopes/total",
                        "{\"kind\":\"octahedral_through_origin\",\"left_out\":[1]}")
                .json();

        assertThat(envelopes(imported).at("/total/friction_angle_deg/reported").asString())
                .isEqualTo("30.9");
        assertThat(pdf(lab.manager.awaitReport(imported, 2).get("id")))
                .contains("Theengineerfixedcat0")
                .doesNotContain("thelab’sdefault");
    }

    @Test
    void theOctahedralConventionIsRefusedInEffectiveStress() {
        String result = "results/" + lab.manager.importSheet(null).get("result_id");
        assertThat(lab.manager
                        .post(result + "/envelopes/effective", "{\"kind\":\"octahedral\"}")
                        .problem(422))
                .contains("kind", "only to CU tests in total stress");
    }
}
