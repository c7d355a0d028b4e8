package org.sanjiku.service.result;

import static java.util.Objects.requireNonNull;

import org.sanjiku.service.database.Outage;
import org.sanjiku.service.report.ResultJson;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.standards.series.Series;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Issues a draft, or where the lab does not review a released report, whenever a complete result has changed. An earlier revision stays as it was. */
@Service
class ReportIssuer {
    private static final Logger LOG = LoggerFactory.getLogger(ReportIssuer.class);

    private final Results results;
    private final Reports reports;
    private final Evaluator evaluator;
    private final ReportPrinter printer;
    private final ReleaseMail mail;
    private final LabSettings settings;
    private final TransactionTemplate transaction;

    ReportIssuer(
            Results results,
            Reports reports,
            Evaluator evaluator,
            ReportPrinter printer,
            ReleaseMail mail,
            LabSettings settings,
            TransactionTemplate transaction) {
        this.results = results;
        this.reports = reports;
        this.evaluator = evaluator;
        this.printer = printer;
        this.mail = mail;
        this.settings = settings;
        this.transaction = transaction;
    }

    @Scheduled(fixedDelay = 500)
    void issueDue() {
        for (int id : results.due()) {
            try {
                transaction.executeWithoutResult(status -> issueIfComplete(results.lock(id)));
            } catch (RuntimeException e) {
                if (Outage.caused(e)) {
                    throw e; // It stays due, and is tried again when the database is back.
                }
                LOG.error("The report of result {} could not be made", id, e);
                results.settle(id, String.valueOf(e.getMessage()));
            }
        }
    }

    private void issueIfComplete(Result result) {
        if (result.reportDue()) {
            Evaluation evaluation = evaluator.evaluate(result);
            if (evaluation.complete()) {
                issue(evaluation);
            } else {
                results.settle(result.id(), null);
            }
        }
    }

    /** The caller holds the result's lock. Returns the report's id. */
    int issue(Evaluation evaluation) {
        Series series = requireNonNull(evaluation.series());
        Result result = evaluation.result();
        results.keepDefaults(result);
        Reports.Issued issued = reports.add(
                result,
                series.simulated(),
                ResultJson.of(result.title(), series).toString());
        boolean reviewed = settings.get().reviews();
        Reports.Issued standing = reviewed
                ? issued
                : reports.release(
                        reports.approve(
                                        issued.id(),
                                        null,
                                        reports.predecessor(issued)
                                                .flatMap(earlier -> results.dueReason(result.id()))
                                                .orElse(null))
                                .id(),
                        null);
        printer.print(evaluation, standing).forEach((language, pdf) -> reports.addPdf(issued.id(), language, pdf));
        if (!reviewed) {
            mail.tell(standing);
        }
        results.settle(result.id(), null);
        return issued.id();
    }
}
