package org.sanjiku.service.alarm;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import org.sanjiku.service.account.Account;
import org.sanjiku.service.account.Accounts;
import org.sanjiku.service.notice.Outbox;
import org.sanjiku.service.report.Language;
import org.sanjiku.service.report.Words;
import org.sanjiku.service.settings.LabSettings;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Puts alarms into one e-mail for each member of staff who has an address, and one call of the webhook. */
@Component
class Announcer {
    private final Outbox outbox;
    private final Accounts accounts;
    private final LabSettings settings;

    Announcer(Outbox outbox, Accounts accounts, LabSettings settings) {
        this.outbox = outbox;
        this.accounts = accounts;
        this.settings = settings;
    }

    void announce(List<Alarms.Alarm> alarms) {
        if (alarms.isEmpty()) {
            return;
        }
        for (Account account : accounts.reachable(null)) {
            Words words = Words.in(Language.withCode(account.language()));
            outbox.mail(requireNonNull(account.email()), subject(alarms, words), text(alarms, words));
        }
        Words english = Words.in(Language.EN);
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("type", "alarms")
                .put("text", text(alarms, english).strip());
        ArrayNode list = body.putArray("alarms");
        alarms.forEach(alarm -> list.addObject()
                .put("id", alarm.id())
                .put("rig_id", alarm.rigId())
                .put("rig", alarm.rig())
                .put("kind", alarm.kind())
                .put("text", alarm.text())
                .put("raised_at", alarm.raisedAt().toString()));
        outbox.post(subject(alarms, english), body);
    }

    private static String subject(List<Alarms.Alarm> alarms, Words words) {
        return "Sanjiku: "
                + (alarms.size() == 1 ? headline(alarms.get(0), words) : words.say("alarm.several", alarms.size()));
    }

    private String text(List<Alarms.Alarm> alarms, Words words) {
        return alarms.stream()
                        .map(alarm -> headline(alarm, words) + ". " + words.plain(alarm.words()) + "\n")
                        .collect(Collectors.joining())
                + settings.get().link("/alarms");
    }

    private static String headline(Alarms.Alarm alarm, Words words) {
        return alarm.rig() + ": " + words.say("alarm." + alarm.kind());
    }
}
