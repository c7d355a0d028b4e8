package org.sanjiku.service.schedule;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Rig;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.RigCheck;

/** Finds a rig for each specimen of a series. */
final class RigChoice {
    private final List<Rig> rigs;
    private final Function<Integer, Timetable> stored;
    private final Set<Integer> outOfCalibration;
    private final Map<Integer, Timetable> timetables = new HashMap<>();

    /** @param stored a rig's timetable, by its id */
    RigChoice(List<Rig> rigs, Function<Integer, Timetable> stored, Set<Integer> outOfCalibration) {
        this.outOfCalibration = outOfCalibration;
        this.rigs = rigs;
        this.stored = stored;
    }

    /**
     * Among the capable rigs that are best fitted, the one that could start the job first. Later choices count the job as booked.
     *
     * @param rigId the only one to consider, if any
     * @param field to blame if there is none
     */
    Rig book(Plan plan, Timetable.Job job, @Nullable Integer rigId, String field) {
        List<Rig> candidates =
                rigs.stream().filter(rig -> rigId == null || rigId == rig.id()).toList();
        if (candidates.isEmpty()) {
            throw Refusal.of(field, Sentence.of(rigId == null ? "schedule.no_rig_yet" : "field.no_such_rig"));
        }
        Function<Rig, List<Sentence>> lacks = rig -> ask(rig, plan, check -> check.lacks(Map.of()));
        Function<Rig, Timetable> with =
                rig -> timetables.computeIfAbsent(rig.id(), stored).with(job);
        Rig rig = candidates.stream()
                .filter(each -> lacks.apply(each).isEmpty())
                .min(Comparator.comparing((Rig each) -> each.capabilities() == null)
                        .thenComparing(Rig::simulated)
                        .thenComparing(each -> outOfCalibration.contains(each.id()))
                        .thenComparingInt(
                                each -> ask(each, plan, RigCheck::warnings).size())
                        .thenComparingInt(
                                each -> ask(each, plan, RigCheck::byHand).size())
                        .thenComparing(each -> isForAnotherMethod(each, plan))
                        .thenComparing(each -> !each.online())
                        .thenComparing(each ->
                                with.apply(each).slotOf(job.runId()).span().start())
                        .thenComparingInt(each -> with.apply(each).jobs().size()))
                .orElseThrow(() -> {
                    Rig nearest = Collections.min(candidates, Comparator.comparingInt(each -> lacks.apply(each)
                            .size()));
                    Sentence why = Sentence.list(lacks.apply(nearest)).at(nearest.name());
                    return Refusal.of(field, candidates.size() > 1 ? Sentence.of("schedule.no_capable_rig", why) : why);
                });
        timetables.put(rig.id(), with.apply(rig));
        return rig;
    }

    /** A rig that has never connected is checked when its specimen is mounted. */
    static <T> List<T> ask(Rig rig, Plan plan, Function<RigCheck, List<T>> question) {
        return rig.capabilities() == null ? List.of() : question.apply(new RigCheck(plan, rig.capabilities()));
    }

    private static boolean isForAnotherMethod(Rig rig, Plan plan) {
        Capabilities has = rig.capabilities();
        return has != null
                && Stream.of(Names.TORQUE_NM, Names.AIR_PRESSURE_KPA, Names.CELL_PRESSURE_KPA)
                        .anyMatch(channel -> has.channels().contains(channel)
                                && !plan.channels().contains(channel));
    }
}
