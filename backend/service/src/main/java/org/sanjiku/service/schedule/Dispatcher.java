package org.sanjiku.service.schedule;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sanjiku.service.database.Node;
import org.sanjiku.service.rig.Rigs;
import org.sanjiku.service.run.Run;
import org.sanjiku.service.run.RunControl;
import org.sanjiku.service.run.Runs;
import org.sanjiku.service.run.Turns;
import org.sanjiku.service.settings.LabSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps each rig's bookings in step with its tests and the clock, and calls for the next specimen. */
@Service
class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private final Node node;
    private final Rigs rigs;
    private final Runs runs;
    private final Turns turns;
    private final Bookings bookings;
    private final LabSettings settings;
    private final TransactionTemplate transaction;

    Dispatcher(
            Rigs rigs,
            Runs runs,
            Turns turns,
            Bookings bookings,
            LabSettings settings,
            TransactionTemplate transaction,
            Node node) {
        this.node = node;
        this.rigs = rigs;
        this.runs = runs;
        this.turns = turns;
        this.bookings = bookings;
        this.settings = settings;
        this.transaction = transaction;
    }

    Timetable timetable(int rigId) {
        Instant now = Instant.now();
        List<Run> open = runs.openOn(rigId);
        Map<Integer, Bookings.Terms> terms = bookings.termsOn(rigId);
        Instant since = open.stream()
                .flatMap(run -> Stream.ofNullable(run.startedAt()))
                .findFirst()
                .orElse(now)
                .minus(Timetable.GRID);
        return new Timetable(
                now,
                settings.get().hours(),
                bookings.maintenanceOf(rigId, since),
                open.stream()
                        .flatMap(run -> Stream.ofNullable(terms.get(run.id()))
                                .map(its -> new Timetable.Job(
                                        run.id(),
                                        run.timeLeft(),
                                        run.startedAt(),
                                        its.notBefore(),
                                        its.priority(),
                                        its.dueOn())))
                        .toList());
    }

    /** In the caller's transaction. */
    void rearrange(int rigId) {
        rigs.lock(rigId);
        Timetable timetable = timetable(rigId);
        List<Timetable.Slot> slots = timetable.slots();
        bookings.replace(rigId, slots);
        turns.call(rigId, timetable.next(slots).orElse(null));
    }

    @EventListener
    void changed(RunControl.QueueChanged event) {
        rearrange(event.rigId());
    }

    @Scheduled(fixedDelay = 10_000)
    void rearrangeAll() {
        for (int rigId : node.leads() ? bookings.busyRigs() : List.<Integer>of()) {
            try {
                transaction.executeWithoutResult(status -> rearrange(rigId));
            } catch (RuntimeException e) {
                LOG.error("The bookings of rig {} could not be moved", rigId, e);
            }
        }
    }
}
