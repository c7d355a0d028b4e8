package org.sanjiku.service.report;

import java.math.BigDecimal;
import java.util.List;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Assessment;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Provenance;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.series.Envelope;
import org.sanjiku.standards.series.Series;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A series' results in the form that {@code reduce --json} prints and the API serves; see docs/files.md. */
public final class ResultJson {
    private static final Words ENGLISH = Words.in(Language.EN);

    private ResultJson() {}

    public static ObjectNode of(String file, Series series) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("file", file)
                .put("method", series.method().code())
                .put("software", Software.NAME)
                .put("simulated", series.simulated());
        ArrayNode specimens = root.putArray("specimens");
        for (int i = 0; i < series.specimens().size(); i++) {
            ObjectNode specimen =
                    specimen(specimens.addObject(), series.specimens().get(i));
            if (i < series.published().specimens().size()) {
                ObjectNode stated = specimen.putObject("sheet");
                series.published().specimens().get(i).forEach((quantity, text) -> stated.put(quantity.key(), text));
            }
        }
        ObjectNode envelopes = root.putObject("envelopes");
        series.envelopes().stream()
                .filter(envelope -> !envelope.lines().isEmpty())
                .forEach(envelope -> envelope(envelopes.putObject(envelope.id()), envelope));
        if (!series.published().lines().isEmpty()) {
            ArrayNode stated = root.putArray("sheet_envelopes");
            series.published().lines().forEach(line -> stated.addObject()
                    .put("envelope", line.envelope())
                    .put("range", line.range().key())
                    .put(Quantity.COHESION.key(), line.cohesion())
                    .put(Quantity.FRICTION_ANGLE.key(), line.frictionAngle()));
        }
        findings(root, series.allFindings());
        return root;
    }

    private static ObjectNode specimen(ObjectNode node, Reduced specimen) {
        node.put("name", specimen.setup().name());
        if (specimen.setup().has(Option.NOT_RECOMPUTED)) {
            node.put("recomputed", false);
        }
        ObjectNode results = node.putObject("results");
        specimen.results().values().stream()
                .filter(value -> Quantity.results().contains(value.quantity()))
                .forEach(value -> put(results, value));
        findings(node, specimen.findings());
        ArrayNode conformance = node.putArray("conformance");
        specimen.conduct()
                .assessments()
                .forEach(assessment ->
                        conformance.add(of(assessment, assessment.status().key())));
        Provenance from = specimen.provenance();
        node.putObject("readings")
                .put("count", from.count())
                .put("first_" + from.numbering().key(), from.first())
                .put("last_" + from.numbering().key(), from.last())
                .put("sha256", from.sha256());
        return node;
    }

    public static ObjectNode of(Assessment assessment, String verdict) {
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("requirement", assessment.requirement())
                .put("text", ENGLISH.plain(assessment.title()))
                .put("clause", assessment.clause())
                .put("verdict", verdict)
                .put("unit", assessment.unit().symbol())
                .put("limit", assessment.limit());
        if (assessment.worst() != null) {
            node.put("worst", new BigDecimal(assessment.worst()));
        }
        if (assessment.when() != null) {
            node.putObject("when")
                    .put("stage", assessment.when().stage().key())
                    .put("minutes", assessment.when().minutes());
        }
        return node;
    }

    /** An overconsolidated range fitted apart stands under its own name; the other line stands at the top. */
    private static void envelope(ObjectNode node, Envelope envelope) {
        for (Envelope.Line line : envelope.lines()) {
            ObjectNode constants = line.range() == Envelope.Range.OVERCONSOLIDATED
                    ? node.putObject(line.range().key())
                    : node;
            put(constants, line.frictionAngle());
            put(constants, line.cohesion());
        }
        if (envelope.group() != null) {
            put(node, envelope.group());
        }
        ArrayNode remarks = node.putArray("remarks");
        envelope.findings().forEach(finding -> remarks.add(ENGLISH.plain(finding.text())));
    }

    private static void put(ObjectNode parent, Value value) {
        parent.putObject(value.quantity().key()).put("value", value.number()).put("reported", value.reported());
    }

    private static void findings(ObjectNode node, List<Finding> findings) {
        ArrayNode deviations = node.putArray("deviations");
        ArrayNode remarks = node.putArray("remarks");
        for (Finding finding : findings) {
            if (finding.clause() == null) {
                remarks.add(ENGLISH.plain(finding.text()));
            } else {
                deviations.addObject().put("clause", finding.clause()).put("text", ENGLISH.plain(finding.text()));
            }
        }
    }
}
