package org.sanjiku.service.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.protocol.Names;
import org.sanjiku.service.rig.Calibration;
import org.sanjiku.service.rig.Calibrations;
import org.sanjiku.service.rig.Gauge;
import org.sanjiku.service.web.LabZone;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.procedure.PlannedSetup;
import org.sanjiku.standards.reduction.Finding;
import org.springframework.stereotype.Component;

/** What a report must say of the calibrations behind a run. Gauges that its method does not use are left out. */
@Component
class GaugeNotes {
    /** Of the apparatus, in every standard. */
    private static final String CLAUSE = "4";

    private final Calibrations calibrations;
    private final Readings readings;
    private final LabZone zone;

    GaugeNotes(Calibrations calibrations, Readings readings, LabZone zone) {
        this.calibrations = calibrations;
        this.readings = readings;
        this.zone = zone;
    }

    List<Finding> of(Run run) {
        Map<String, Calibration> behind = calibrations.behind(run.id());
        if (behind.isEmpty()) {
            return List.of();
        }
        List<String> needed = Stream.concat(
                        PlannedSetup.channels(run.plan(), run.progress()).stream(),
                        Stream.of(Names.INNER_PRESSURE_KPA)
                                .filter(inner -> run.plan().hollow()))
                .toList();
        behind.keySet()
                .retainAll(readings.scales(run.id()).stream()
                        .flatMap(scales -> scales.sources(needed).stream())
                        .toList());
        LocalDate lastDay = LocalDate.ofInstant(requireNonNullElse(run.endedAt(), Instant.now()), zone.get());

        List<Finding> findings = new ArrayList<>();
        for (Calibration calibration : behind.values()) {
            if (calibration.hasExpiredBy(lastDay)) {
                findings.add(about(
                        calibration.channel(),
                        Finding.deviation(
                                CLAUSE,
                                "calibration_expired",
                                requireNonNull(calibration.certificate()),
                                requireNonNull(calibration.dueOn()))));
            }
            if (calibration.doubtful()) {
                findings.add(about(
                        calibration.channel(),
                        Finding.remark(
                                "calibration_doubtful",
                                String.valueOf(calibrations
                                        .get(requireNonNull(calibration.fitId()))
                                        .reason()))));
            }
        }
        calibrations.corrections(run.id()).stream()
                .filter(correction -> behind.containsKey(correction.scale().name()))
                .forEach(correction -> findings.add(
                        about(correction.scale().name(), Finding.remark("recalibrated", correction.reason()))));
        String certificates = behind.values().stream()
                .flatMap(calibration -> Stream.ofNullable(calibration.certificate()))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!certificates.isEmpty()) {
            findings.add(Finding.remark("certificates", certificates));
        }
        return findings;
    }

    private static Finding about(String channel, Finding finding) {
        return new Finding(finding.clause(), Text.join(Gauge.of(channel).name(), finding.text()));
    }
}
