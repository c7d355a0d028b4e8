package org.sanjiku.service.result;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** From a draft to an approved report, and on to a released one, which its client can see and which never changes. */
@Service
@Transactional
public class Review {
    private final Results results;
    private final Reports reports;
    private final Observations observations;
    private final Evaluator evaluator;
    private final ReportPrinter printer;
    private final ReleaseMail mail;
    private final LabSettings settings;
    private final Runs runs;

    /** @param reason needed where it supersedes a released revision, and printed in it */
    record Approval(@OneLine(max = 500) @Nullable String reason) {}

    Review(
            Results results,
            Reports reports,
            Observations observations,
            Evaluator evaluator,
            ReportPrinter printer,
            ReleaseMail mail,
            LabSettings settings,
            Runs runs) {
        this.results = results;
        this.reports = reports;
        this.observations = observations;
        this.evaluator = evaluator;
        this.printer = printer;
        this.mail = mail;
        this.settings = settings;
        this.runs = runs;
    }

    Reports.Issued approve(int reportId, Approval approval, String actor) {
        Reports.Issued report = latest(reportId, "draft");
        Result result = results.get(report.resultId());
        boolean tookPart = observations.authors(result.id()).contains(actor)
                || (result.seriesId() != null
                        && runs.operatorsOf(result.seriesId()).contains(actor));
        if (tookPart && !settings.get().allowsOwnApproval()) {
            throw Refusal.conflict(Sentence.of("refusal.own_work"));
        }
        String reason = Optional.ofNullable(approval.reason())
                .map(String::strip)
                .filter(words -> !words.isEmpty())
                .orElse(null);
        boolean supersedes = reports.predecessor(report).isPresent();
        if (reason == null && supersedes) {
            throw Refusal.of("reason", Sentence.of("field.reason_to_supersede"));
        }
        return reports.approve(reportId, actor, supersedes ? reason : null);
    }

    /** The PDF is printed again without its draft mark, from the very numbers that were approved. */
    Reports.Issued release(int reportId, String actor) {
        Reports.Issued report = latest(reportId, "approved");
        Evaluation now = evaluator.evaluate(results.get(report.resultId()));
        if (!now.gives(reports.resultsJson(report))) {
            throw Refusal.conflict(Sentence.of("refusal.changed_since_approval"));
        }
        printer.print(now, reports.release(reportId, actor))
                .forEach((language, pdf) -> reports.addReleasedPdf(reportId, language, pdf));
        Reports.Issued released = reports.asTheLab(reportId);
        mail.tell(released);
        return released;
    }

    /** Approves and releases a result's first draft, if it has one. For a lab that is being played. */
    public void releaseFirstDraft(int resultId, String actor) {
        reports.waiting().stream()
                .filter(report ->
                        report.resultId() == resultId && report.revision() == 1 && report.approvedAt() == null)
                .findFirst()
                .ifPresent(report ->
                        release(approve(report.id(), new Approval(null), actor).id(), actor));
    }

    /** Takes the result's lock, so that it cannot change between this check and the commit. */
    private Reports.Issued latest(int reportId, String state) {
        Result result = results.lock(reports.asTheLab(reportId).resultId());
        Reports.Issued report = reports.asTheLab(reportId);
        if (!report.state().equals(state)) {
            throw Refusal.conflict(
                    report.state().equals("draft")
                            ? Sentence.of("refusal.not_approved")
                            : Sentence.of("refusal.revision_already", Sentence.of("state." + report.state())));
        }
        if (report.superseded() || result.reportDue() || result.reportProblem() != null) {
            throw Refusal.conflict(Sentence.of("refusal.revision_outdated"));
        }
        return report;
    }
}
