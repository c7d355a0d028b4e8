package org.sanjiku.service.result;

import static java.util.Objects.requireNonNull;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.service.account.Account;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.notice.Outbox;
import org.sanjiku.service.project.Catalogue;
import org.sanjiku.service.project.Project;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.settings.LabSettings;
import org.sanjiku.standards.method.Method;
import org.springframework.stereotype.Component;

/** Tells a project's client of a release, each person in their own language. */
@Component
class ReleaseMail {
    private final Catalogue catalogue;
    private final Accounts accounts;
    private final Outbox outbox;
    private final LabSettings settings;
    private final LabProfile lab;

    ReleaseMail(Catalogue catalogue, Accounts accounts, Outbox outbox, LabSettings settings, LabProfile lab) {
        this.catalogue = catalogue;
        this.accounts = accounts;
        this.outbox = outbox;
        this.settings = settings;
        this.lab = lab;
    }

    void tell(Reports.Issued report) {
        if (report.projectId() == null) {
            return;
        }
        Project project = catalogue.project(report.projectId());
        for (Account account : accounts.reachable(project.client().id())) {
            Words words = Words.in(Language.withCode(account.language()));
            String body = Stream.of(
                            words.say(
                                    "mail.released",
                                    report.title(),
                                    project.name(),
                                    Method.cited(report.method()),
                                    report.resultId(),
                                    report.revision()),
                            report.reason() == null ? "" : words.say("mail.supersedes", report.reason()),
                            report.simulated() ? words.say("report.simulated") : "",
                            settings.get().link("/reports"),
                            lab.letterhead().labName())
                    .filter(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n\n", "", "\n"));
            outbox.mail(
                    requireNonNull(account.email()),
                    words.say("mail.released.subject", report.title(), project.name()),
                    body);
        }
    }
}
