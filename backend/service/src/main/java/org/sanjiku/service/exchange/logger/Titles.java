package org.sanjiku.service.exchange.logger;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Rounding;

/** What the rows above a table say of its specimen: a name in one cell and its value in the next. */
public final class Titles {
    private record Known(String path, Pattern name, Dimension dimension) {
        Known(String path, String name, Dimension dimension) {
            this(path, Pattern.compile(name), dimension);
        }
    }

    private static final List<Known> KNOWN = List.of(
            new Known(
                    "specimen.height_mm", "(initial|specimen|sample)*(height|length)|(供試体の?|初期)*高さ", Dimension.LENGTH),
            new Known(
                    "specimen.diameter_mm",
                    "(initial|specimen|sample|outer)*diameter|(供試体の?|初期)*[直外]径",
                    Dimension.LENGTH),
            new Known("specimen.wet_mass_g", "(initial(wet)?|wet)mass|(初期|湿潤)+質量", Dimension.MASS),
            new Known("specimen.dry_mass_g", "(initial)?drymass|炉?乾燥質量", Dimension.MASS),
            new Known("specimen.particle_density", "specificgravity|particledensity|土粒子の?密度", Dimension.NONE),
            new Known("heading.project", "jobreference|project|調査件名", Dimension.NONE),
            new Known("heading.location", "borehole|地点名", Dimension.NONE),
            new Known("heading.sample", "sample(name|no)?|試料(番号|名)", Dimension.NONE),
            new Known("heading.depth", "depth|深さ|深度", Dimension.NONE),
            new Known("heading.soil", "descriptionofsample|soil|土質名称?", Dimension.NONE),
            new Known("heading.tested_on", "dateoftest|testdate|試験(年月)?日", Dimension.NONE));

    private static final Pattern WITH_UNIT = Pattern.compile("([\\d.,]+) ?(\\D*)");

    /** @param value in our unit */
    public record Fact(String value, long line) {}

    private Titles() {}

    /** By the path of a test sheet. A size or a mass counts only with its unit, and only above zero. */
    static Map<String, Fact> of(List<Row> titles, Decimals table) {
        Map<String, Fact> facts = new TreeMap<>();
        for (Row row : titles) {
            for (int i = 0; i + 1 < Math.min(row.width(), Grid.MOST_COLUMNS); i++) {
                Caption name = Caption.of(i, row.text(i));
                for (Known known : KNOWN) {
                    if (known.name.matcher(name.name()).matches()
                            && !row.text(i + 1).isEmpty()) {
                        Optional<String> value = known.path.startsWith("heading.")
                                ? Optional.of(words(name, row.text(i + 1)))
                                : number(known.dimension, name, row, table);
                        value.ifPresent(text -> facts.putIfAbsent(known.path, new Fact(text, row.line())));
                    }
                }
            }
        }
        return facts;
    }

    private static String words(Caption name, String text) {
        return text.substring(0, Math.min(text.length(), 200)).replace("\0", "")
                + (name.unit().equals("m") ? " m" : "");
    }

    private static Optional<String> number(Dimension dimension, Caption name, Row row, Decimals table) {
        Matcher cell = WITH_UNIT.matcher(row.text(name.index() + 1));
        if (!cell.matches()) {
            return Optional.empty();
        }
        Optional<Double> factor = dimension == Dimension.NONE
                ? Optional.of(1.0)
                : Stream.of(cell.group(2), name.unit(), row.text(name.index() + 2))
                        .flatMap(unit -> dimension.unit(unit).stream())
                        .findFirst()
                        .map(dimension::factor);
        try {
            Decimals own = new Decimals((char) 0);
            own.learn(cell.group(1));
            double number = (row.typed().get(name.index() + 1) || own.isKnown() ? own : table).parse(cell.group(1));
            boolean possible = number > 0 && (dimension != Dimension.NONE || (number >= 1 && number <= 6));
            return factor.filter(any -> possible).map(each -> Rounding.working(each * number));
        } catch (InvalidInput e) {
            return Optional.empty();
        }
    }
}
