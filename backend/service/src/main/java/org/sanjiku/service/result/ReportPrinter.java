package org.sanjiku.service.result;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Letterhead;
import org.sanjiku.service.report.PdfReport;
import org.sanjiku.service.report.Software;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.report.Composer;
import org.sanjiku.standards.report.Report;
import org.springframework.stereotype.Component;

/** Renders a revision in every language, saying on its first page how it stands. */
@Component
class ReportPrinter {
    private final Reports reports;
    private final LabProfile lab;
    private final LabZone zone;
    private final PdfReport pdfReport;

    ReportPrinter(Reports reports, LabProfile lab, PdfReport pdfReport, LabZone zone) {
        this.zone = zone;
        this.reports = reports;
        this.lab = lab;
        this.pdfReport = pdfReport;
    }

    Map<Language, byte[]> print(Evaluation evaluation, Reports.Issued issued) {
        Report composed = Composer.compose(requireNonNull(evaluation.series()), Software.NAME);
        List<Report.Section> sections = new ArrayList<>(composed.sections());
        List<Text> standing = standing(issued);
        if (!standing.isEmpty()) {
            sections.add(0, new Report.Section("standing", List.of(new Report.Notes("", standing, null))));
        }
        Report report = new Report(
                composed.title(),
                composed.standard(),
                composed.heading(),
                composed.specimens(),
                sections,
                composed.simulated());
        Text reference = issued.releasedAt() == null
                ? Text.phrase("report.reference_draft", issued.resultId(), issued.revision(), day(issued.issuedAt()))
                : Text.phrase("report.reference", issued.resultId(), issued.revision(), day(issued.releasedAt()));
        Letterhead letterhead = lab.letterhead();
        return Stream.of(Language.values()).collect(Collectors.toMap(language -> language, language -> pdfReport
                .render(report, evaluation.photographs(), letterhead, reference, language)
                .bytes()));
    }

    private List<Text> standing(Reports.Issued issued) {
        if (issued.releasedAt() == null) {
            return List.of(Text.phrase("report.draft"));
        }
        List<Text> lines = new ArrayList<>();
        if (issued.approvedBy() != null) {
            lines.add(Text.phrase("report.approved", issued.approvedBy(), day(requireNonNull(issued.approvedAt()))));
        }
        reports.predecessor(issued)
                .ifPresent(earlier -> lines.add(Text.phrase(
                        "report.supersedes", earlier.revision(), day(requireNonNull(earlier.releasedAt())))));
        if (issued.reason() != null) {
            lines.add(Text.phrase("envelope.reason", issued.reason()));
        }
        return lines;
    }

    private LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, zone.get());
    }
}
