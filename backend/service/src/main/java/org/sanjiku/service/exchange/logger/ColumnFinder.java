package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.reduction.Finding;

/** Says which column of a file is which channel, in what unit and with which sign; and what must be asked first. */
final class ColumnFinder {
    private final Header header;
    private final Mapping mapping;
    private final boolean gdslab;
    final Map<Role, Column> found = new EnumMap<>(Role.class);
    final boolean stressTable;
    final List<Question> questions = new ArrayList<>();
    final List<Finding> overridden = new ArrayList<>();

    ColumnFinder(Header header, Mapping mapping) {
        this.header = header;
        this.mapping = mapping;
        gdslab = Gdslab.wrote(header);
        Map<Role, Caption> chosen = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            mapping.get("columns." + role.key()).flatMap(this::named).ifPresent(caption -> chosen.put(role, caption));
        }
        for (Role role : Role.values()) {
            if (!Role.COMPUTED.contains(role)) {
                choose(role, chosen);
            }
        }
        stressTable = isStressTable(chosen);
        if (stressTable) {
            chosen.keySet().removeAll(Role.GAUGES);
            Role.GAUGES.forEach(
                    role -> questions.removeIf(asked -> asked.field().equals("columns." + role.key())));
            Role.COMPUTED.forEach(role -> choose(role, chosen));
        } else if (Stream.of(Role.CELL, Role.PORE).anyMatch(role -> !chosen.containsKey(role) && !isSaid(role))) {
            choose(Role.EFFECTIVE_CELL_PRESSURE, chosen);
        }
        chosen.forEach((role, caption) -> {
            if (Collections.frequency(chosen.values(), caption) > 1) {
                ask("columns.", role, Sentence.of("logger.column_twice", quoted(caption)));
            }
            found.put(role, column(role, caption));
        });
    }

    private boolean isSaid(Role role) {
        return mapping.get("columns." + role.key()).isPresent();
    }

    private void choose(Role role, Map<Role, Caption> chosen) {
        if (!isSaid(role)) {
            recognise(role, chosen.values()).ifPresent(caption -> chosen.put(role, caption));
        }
    }

    /** Load and displacement are used wherever a file has both, unless a person names its stress or strain. */
    private boolean isStressTable(Map<Role, Caption> chosen) {
        if (chosen.containsKey(Role.DEVIATOR_STRESS) || chosen.containsKey(Role.AXIAL_STRAIN)) {
            return true;
        }
        List<Role> measured = Stream.of(Role.LOAD, Role.DISPLACEMENT)
                .filter(chosen::containsKey)
                .toList();
        long computed = Stream.of(Role.DEVIATOR_STRESS, Role.AXIAL_STRAIN)
                .filter(role ->
                        !isSaid(role) && header.captions().stream().anyMatch(caption -> rank(role, caption) > 0))
                .count();
        return computed == 2
                ? measured.size() < 2 && measured.stream().noneMatch(this::isSaid) && !chosen.containsKey(Role.TORQUE)
                : computed == 1 && Collections.disjoint(chosen.keySet(), Role.GAUGES);
    }

    /** With no cell pressure, the axial stress is the deviator stress. */
    private int rank(Role role, Caption caption) {
        boolean unconfined = role == Role.DEVIATOR_STRESS
                && !Role.CELL.isUsedBy(mapping.method())
                && caption.name().matches("((axial|compressive)?stress|(圧縮|軸)?応力)σ?|σ");
        return Math.max(role.rank(caption), unconfined ? 2 : 0);
    }

    /** Of several files, any one may lack a column that is named. A list has the names that it goes by in each. */
    private Optional<Caption> named(String given) {
        return Stream.of(given.split(Mapping.AND, -1))
                .filter(name -> !name.equalsIgnoreCase(Mapping.NONE))
                .flatMap(name -> header.find(name).stream())
                .findFirst();
    }

    private Optional<Caption> recognise(Role role, Collection<Caption> taken) {
        boolean unsaturated = Role.WATER.isUsedBy(mapping.method());
        ToIntFunction<Caption> rank = caption -> {
            if (taken.contains(caption) || !(role.isUsedBy(mapping.method()) || caption.isOwn(role))) {
                return 0;
            }
            // A log may not need this column at all, so its unit is not asked for.
            if (role == Role.EFFECTIVE_CELL_PRESSURE
                    && !stressTable
                    && role.dimension.unit(caption.unit()).isEmpty()
                    && mapping.get("units." + role.key()).isEmpty()) {
                return 0;
            }
            if (gdslab && Gdslab.usual(role).isPresent()) {
                return Gdslab.usual(role).orElseThrow().name().equals(caption.name())
                                && !(unsaturated && role == Role.VOLUME)
                        ? 1
                        : 0;
            }
            if (header.isOwn()
                    && (caption.unit().isEmpty() || role.rank(caption) < 3)
                    && !caption.isOwn(role)
                    && role != Role.STAGE
                    && !(role == Role.TIME && holdsTimes(caption))) {
                return 0;
            }
            // The water that leaves a saturated specimen is its change of volume.
            return role == Role.VOLUME && !unsaturated && !caption.isOwn(Role.WATER)
                    ? Math.max(role.rank(caption), Math.min(2, Role.WATER.rank(caption)))
                    : rank(role, caption);
        };
        Comparator<Caption> better = Comparator.comparingInt(rank)
                .thenComparing(caption -> role.dimension.unit(caption.unit()).isPresent());
        List<Caption> candidates = header.captions().stream()
                .filter(caption -> rank.applyAsInt(caption) > 0)
                .sorted(better.reversed())
                .toList();
        if (candidates.size() > 1 && better.compare(candidates.get(0), candidates.get(1)) == 0) {
            ask(
                    "columns.",
                    role,
                    Sentence.of(
                            "logger.two_columns", quoted(candidates.get(0)), quoted(candidates.get(1)), role.term()));
        }
        return candidates.stream().findFirst();
    }

    private boolean holdsTimes(Caption caption) {
        return header.sample().stream().anyMatch(row -> Clock.reads(row.text(caption.index())));
    }

    private Column column(Role role, Caption caption) {
        Optional<Gdslab.Usual> usual =
                Gdslab.usual(role).filter(known -> gdslab && known.name().equals(caption.name()));
        boolean reversed = mapping.oneOf("signs." + role.key(), "as_is", "reversed")
                .map("reversed"::equals)
                .orElse(usual.filter(Gdslab.Usual::reversed).isPresent());
        String said = mapping.get("units." + role.key()).orElse(null);
        String unit;
        if (!role.isChannel()) {
            unit = "";
        } else if (role == Role.TIME && (said == null ? holdsTimes(caption) : Clock.FORMS.contains(said))) {
            unit = requireNonNullElse(said, Clock.AS_WRITTEN);
        } else {
            String written = said != null
                    ? said
                    : caption.isOwn(role)
                            ? role.units().get(0)
                            : caption.unit().isEmpty()
                                    ? usual.map(Gdslab.Usual::unit).orElse("")
                                    : caption.unit();
            unit = role.dimension.unit(written).orElse("");
            role.dimension
                    .unit(caption.unit())
                    .filter(own -> !own.equals(unit))
                    .ifPresent(own -> overridden.add(Suspicions.about(role, Finding.remark("other_unit", own, unit))));
            if (unit.isEmpty()) {
                String units = String.join(", ", role.dimension.units());
                ask(
                        "units.",
                        role,
                        written.isEmpty()
                                ? Sentence.of("logger.no_unit", quoted(caption), units)
                                : Sentence.of("logger.unknown_unit", quoted(caption), Numbers.quote(written), units));
            }
        }
        return new Column(role, header.label(caption), caption.index(), unit, reversed);
    }

    private String quoted(Caption caption) {
        return Numbers.quote(header.label(caption));
    }

    private void ask(String kind, Role role, Sentence sentence) {
        questions.add(new Question(kind + role.key(), sentence));
    }
}
