package org.sanjiku.service.exchange.logger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** Checks that a table of stress and strain holds the shear of one specimen, from its start. */
final class StressTable {
    /** A first row within this strain is the start of shear. */
    private static final double START_PCT = 0.5;

    private final List<Segment> shear;
    private final boolean consolidatedUndrained;

    StressTable(List<Segment> segments, Mapping mapping) {
        shear = segments.stream()
                .filter(segment -> segment.stage() == Stage.SHEAR)
                .toList();
        consolidatedUndrained = !mapping.method().isEmpty()
                && mapping.consolidates()
                && !MethodRegistry.withCode(mapping.method())
                        .method()
                        .drainages()
                        .contains(Option.DRAINED);
    }

    private List<Segment.Course> courses(Role role) {
        return shear.stream().flatMap(segment -> segment.course(role).stream()).toList();
    }

    /** Undrained shear changes the effective cell pressure. A column that never changes holds the consolidation stress. */
    Optional<Double> consolidationKpa() {
        List<Segment.Course> courses = courses(Role.EFFECTIVE_CELL_PRESSURE);
        return courses.stream()
                .findFirst()
                .map(course -> course.first)
                .filter(kpa -> consolidatedUndrained
                        && courses.stream().allMatch(course -> course.least == kpa && course.greatest == kpa));
    }

    /** @throws InvalidInput if it holds no shear, that of several specimens, or too little of it */
    Setup complete(Method method, Setup setup, List<Finding> more) {
        List<Segment.Course> strains = courses(Role.AXIAL_STRAIN);
        if (strains.isEmpty()) {
            throw new InvalidInput(Sentence.of("logger.no_shear"));
        }
        double reachedPct = strains.get(0).first;
        for (Segment segment : shear) {
            Segment.Course strain = segment.course(Role.AXIAL_STRAIN).orElse(null);
            if (strain != null) {
                long again = strain.first < reachedPct / 2 - START_PCT ? segment.firstLine() : strain.fellAtLine;
                if (again > 0) {
                    throw new InvalidInput(
                            Sentence.of("logger.strain_starts_again").at(Terms.line(again)));
                }
                reachedPct = strain.last;
            }
        }
        List<Finding> findings = new ArrayList<>(setup.findings());
        findings.addAll(more);
        Map<Quantity, Value> given = new HashMap<>(setup.given());
        consolidationKpa()
                .ifPresent(kpa -> given.put(
                        Quantity.LATERAL_CONSOLIDATION,
                        Value.of(
                                Quantity.LATERAL_CONSOLIDATION,
                                kpa,
                                Text.phrase("source.line", shear.get(0).firstLine()))));
        if (Math.abs(strains.get(0).first) > START_PCT) {
            String pct = Rounding.decimals(1).format(strains.get(0).first);
            if (consolidatedUndrained && consolidationKpa().isEmpty()) {
                throw new InvalidInput(Sentence.of("logger.table_starts_late", pct, Method.cited(method.code())));
            }
            findings.add(Finding.remark("table_starts_late", pct));
        }
        Set<Option> options = new HashSet<>(setup.options());
        options.add(Option.NOT_RECOMPUTED);
        return new Setup(setup.name(), given, options, setup.details(), findings, setup.numbering());
    }
}
