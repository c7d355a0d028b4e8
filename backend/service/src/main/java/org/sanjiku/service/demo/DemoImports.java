package org.sanjiku.service.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Wire;
import org.sanjiku.service.Lab;
import org.sanjiku.service.account.Role;
import org.sanjiku.service.exchange.ReadingsWriter;
import org.sanjiku.service.exchange.SheetWriter;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Project;
import org.sanjiku.service.rehearsal.Rehearsal;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.result.ResultEditor;
import org.sanjiku.service.result.Review;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Planner;
import org.sanjiku.standards.reduction.SoilType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives the demo reports to show at once: one for its own client, and one for another client, which the first must not see. */
final class DemoImports {
    private static final String OTHER_CLIENT = "Another demo client";

    private DemoImports() {}

    /** Does nothing in a lab that has them. */
    static void add(Lab lab, Project own) {
        Catalogue catalogue = lab.bean(Catalogue.class);
        if (!catalogue.clientNames().containsValue(OTHER_CLIENT)) {
            Project other = catalogue.add(new Catalogue.NewProject(
                    catalogue.add(new Catalogue.NewClient(OTHER_CLIENT)).id(), "Quay wall (demo)"));
            release(lab, own, "C-1", SoilType.CLAY);
            release(lab, other, "Q-1", SoilType.SAND);
        }
    }

    private static void release(Lab lab, Project project, String sample, SoilType soil) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (int number = 1; number <= 3; number++) {
            Plan plan = new Planner(Methods.withCode("JGS0523"), soil, null).plan(50, 100, 50 << (number - 1));
            Rehearsal rehearsal = new Rehearsal(plan, Set.of(), number);
            StringWriter csv = new StringWriter();
            rehearsal.run(new ReadingsWriter(plan.channels(), new PrintWriter(csv)));
            String name = "readings-" + number + ".csv";
            ObjectNode sheet = (ObjectNode) Wire.decode(
                    SheetWriter.of(plan.method(), rehearsal.setup(), name, Words.in(Language.EN)::plain),
                    JsonNode.class);
            sheet.withObjectProperty("heading").put("sample", sample);
            sheet.withObjectProperty("specimen").put("name", Integer.toString(number));
            sheet.withObjectProperty("failure").put("description", "Uniform bulging, no slip surface (simulated)");
            files.put("sheet-" + number + ".json", sheet.toPrettyString().getBytes(UTF_8));
            files.put(name, csv.toString().getBytes(UTF_8));
        }
        lab.bean(Review.class)
                .releaseFirstDraft(lab.bean(ResultEditor.class).importFiles(files, project.id()), Role.MANAGER.key());
    }
}
