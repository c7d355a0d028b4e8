package org.sanjiku.service.exchange;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.delivery.SheetNumbers;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** One {@code 供試体} of a data sheet that has no consolidation, read as its method describes it. */
record ShearOnlySpecimen(DataSheet.ShearOnly form, XmlElement test, XmlElement specimen) {
    private static final String OF_TEST = "../";

    private Optional<XmlElement> filled(String path) {
        return path.startsWith(OF_TEST) ? test.filled(path.substring(OF_TEST.length())) : specimen.filled(path);
    }

    Dataset.Specimen read(Sentence place, int position, @Nullable Picture sketch) {
        Map<Quantity, Value> given = new EnumMap<>(Quantity.class);
        new EnumMap<>(form.given()).forEach((quantity, path) -> {
            filled(path).ifPresent(element -> given.put(quantity, element.value(quantity)));
            if (form.needed().contains(quantity) && !given.containsKey(quantity)) {
                throw specimen.lacks(path);
            }
        });
        Map<Detail, String> details = new EnumMap<>(Detail.class);
        form.details()
                .forEach((detail, path) -> filled(path).ifPresent(element -> details.put(detail, element.text())));
        String name = specimen.words("供試体No").orElse(Integer.toString(position));
        return new Dataset.Specimen(
                place,
                new Setup(name, given, form.options().apply(details), details, List.of(), Setup.Numbering.LINE),
                rows()::forEach,
                sketch);
    }

    /** The sheet's values are changes from the start of shear, so the record begins with zeros whatever its first row holds. */
    private List<Measurement> rows() {
        List<Measurement> rows = new ArrayList<>();
        for (XmlElement row : specimen.all(form.row())) {
            Map<Quantity, Double> channels = new EnumMap<>(Quantity.class);
            form.channels().forEach((channel, path) -> row.number(path, SheetNumbers.places(channel))
                    .ifPresent(number -> channels.put(channel, number)));
            // A row with only a time is an unused line of the form.
            if (channels.containsKey(Quantity.LOAD_GAUGE) || channels.containsKey(Quantity.DISPLACEMENT_GAUGE)) {
                rows.add(new Measurement(Stage.SHEAR, row.line(), channels));
            }
        }
        if (rows.isEmpty()) {
            throw new InvalidInput(Sentence.of(
                            "import.xml.no_shear",
                            form.row(),
                            form.channels().get(Quantity.DISPLACEMENT_GAUGE),
                            form.channels().get(Quantity.LOAD_GAUGE))
                    .at(specimen.place()));
        }
        Map<Quantity, Double> zeros = new EnumMap<>(Quantity.class);
        rows.forEach(row -> row.channels().keySet().forEach(channel -> zeros.put(channel, 0.0)));
        Measurement first = rows.get(0);
        if (first.channels().values().stream().allMatch(value -> value == 0)) {
            rows.remove(0);
        }
        rows.add(0, new Measurement(Stage.SHEAR, first.place(), zeros));
        return rows;
    }

    /** The lab's own results, in our units. Labs write 0 for one that they did not find. */
    Map<Quantity, String> published() {
        Map<Quantity, BigDecimal> numbers = new EnumMap<>(Quantity.class);
        form.published().forEach((quantity, path) -> filled(path)
                .map(element -> element.decimal(SheetNumbers.places(quantity)))
                .filter(number -> number.signum() != 0)
                .ifPresent(number -> numbers.put(quantity, number)));
        form.correction().accept(numbers);
        Map<Quantity, String> published = new EnumMap<>(Quantity.class);
        numbers.forEach((quantity, number) -> published.put(quantity, number.toPlainString()));
        return published;
    }
}
