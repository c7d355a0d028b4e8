package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sanjiku.service.exchange.Numbers;

/** What a column measures, with each unit that it may have and that unit's worth in ours, which comes first. */
enum Dimension {
    NONE(""),
    TIME("s 1, min 60, h 3600, day 86400, ms 0.001"),
    PRESSURE("kPa 1, MPa 1000, kgf/cm² 98.0665, Pa 0.001, bar 100, psi 6.894757293168"),
    FORCE("N 1, kN 1000, kgf 9.80665, tf 9806.65, lbf 4.4482216152605"),
    LENGTH("mm 1, cm 10, m 1000, µm 0.001, 1/100mm 0.01, in 25.4"),
    VOLUME("mm³ 1, cm³ 1000"),
    TORQUE("N·m 1, N·cm 0.01, N·mm 0.001, kN·m 1000, kgf·cm 0.0980665, kgf·m 9.80665"),
    ANGLE("rad 1, degree 0.017453292519943295"),
    STRAIN("% 1, mm/mm 100"),
    MASS("g 1, kg 1000");

    private static final Map<String, String> OTHER_NAMES = pairs(
            "sec s, secs s, second s, seconds s, 秒 s, mins min, minute min, minutes min, 分 min, hr h, hrs h, hour h, hours h, 時間 h, days day, 日 day, "
                    + "kn/m2 kpa, mn/m2 mpa, n/mm2 mpa, kg/cm2 kgf/cm2, um μm, ml cm3, cc cm3, deg degree, degrees degree, ° degree, 度 degree, radian rad, radians rad, pct %, percent %");

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final Map<String, String> factors;

    Dimension(String units) {
        factors = pairs(units);
    }

    private static Map<String, String> pairs(String list) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Stream.of(list.split(", ", -1))
                .map(pair -> pair.split(" ", -1))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> pairs.put(pair[0], pair[1]));
        return Collections.unmodifiableMap(pairs);
    }

    /** Case is passed over, as loggers do; mPa and mN are not units of soil testing. */
    private static String plain(String unit) {
        String plain = Numbers.tidy(unit)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s·・･.*^-]", "")
                .replace('⁄', '/')
                .replace('∕', '/');
        return OTHER_NAMES.getOrDefault(plain, plain);
    }

    List<String> units() {
        return List.copyOf(factors.keySet());
    }

    /** As {@link #units} spells it. */
    Optional<String> unit(String written) {
        String plain = plain(written);
        return factors.keySet().stream()
                .filter(unit -> plain(unit).equals(plain))
                .findFirst();
    }

    double factor(String unit) {
        return Double.parseDouble(requireNonNull(factors.get(unit)));
    }

    static boolean isUnit(String written) {
        return written.length() <= 12
                && Stream.of(values())
                        .anyMatch(dimension -> dimension.unit(written).isPresent());
    }
}
