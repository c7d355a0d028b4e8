package org.sanjiku.service.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.security.DigestOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.run.Readings;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunState;
import org.sanjiku.service.run.Runs;
import org.springframework.stereotype.Component;

/** What goes with a report: its PDFs, its numbers, and the readings or files that they came from. */
@Component
class ReportFiles {
    private final Reports reports;
    private final Results results;
    private final Runs runs;
    private final Readings readings;
    private final StoredFiles stored;

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** @param name safe in a zip, and unique within its report */
    record Part(String name, Content content) {}

    ReportFiles(Reports reports, Results results, Runs runs, Readings readings, StoredFiles stored) {
        this.stored = stored;
        this.reports = reports;
        this.results = results;
        this.runs = runs;
        this.readings = readings;
    }

    static String stem(Reports.Issued report) {
        return "report-" + report.resultId() + "-rev" + report.revision()
                + (report.releasedAt() == null ? "-draft" : "");
    }

    List<Part> of(Reports.Issued report) {
        List<Part> parts = new ArrayList<>();
        for (Language language : Language.values()) {
            parts.add(new Part(
                    stem(report) + "-" + language.code() + ".pdf", out -> out.write(reports.pdf(report, language))));
        }
        parts.add(new Part(
                "results.json", out -> out.write(reports.resultsJson(report).getBytes(UTF_8))));
        Integer seriesId = results.get(report.resultId()).seriesId();
        for (Run run : seriesId == null ? List.<Run>of() : runs.ofSeries(seriesId)) {
            if (run.state() == RunState.FINISHED) {
                parts.add(new Part(
                        "specimen-" + run.position() + (run.simulated() ? "-simulated" : "") + "-readings.csv", out -> {
                            PrintWriter csv = new PrintWriter(out, false, UTF_8);
                            readings.writeCsv(run.id(), report.id(), csv);
                            csv.flush();
                        }));
            }
        }
        List<Results.Original> originals = results.originals(report.resultId()).stream()
                .filter(original -> !original.archive())
                .toList();
        for (int i = 0; i < originals.size(); i++) {
            Results.Original original = originals.get(i);
            parts.add(
                    new Part("original-" + (i + 1) + "-" + original.name().replaceAll("[\\\\/:*?\"<>|]", "_"), out -> {
                        try (InputStream in = stored.content(original.sha256()).open()) {
                            in.transferTo(out);
                        }
                    }));
        }
        return parts;
    }

    /** A folder for each report, and a list of hashes that {@code sha256sum -c} takes. */
    void zip(List<Reports.Issued> all, OutputStream target) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(target, UTF_8);
        StringBuilder sums = new StringBuilder();
        for (Reports.Issued report : all) {
            for (Part part : of(report)) {
                String path = stem(report) + "/" + part.name();
                zip.putNextEntry(new ZipEntry(path));
                DigestOutputStream hashed = new DigestOutputStream(zip, StoredFiles.sha256());
                part.content().writeTo(hashed);
                sums.append(HexFormat.of().formatHex(hashed.getMessageDigest().digest()))
                        .append("  ")
                        .append(path)
                        .append('\n');
            }
        }
        zip.putNextEntry(new ZipEntry("SHA256SUMS"));
        zip.write(sums.toString().getBytes(UTF_8));
        zip.finish();
    }
}
