package org.sanjiku.service.exchange;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.delivery.DataSheet;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Setup;

/** One {@code 供試体} of a data sheet that holds results and no readings. */
record ResultsOnlySpecimen(DataSheet.ResultsOnly form, XmlElement test, XmlElement specimen) {
    private static final String OF_TEST = "../";
    private static final Set<Quantity> STRENGTHS = Set.of(Quantity.COMPRESSIVE_STRENGTH, Quantity.TORSIONAL_STRENGTH);

    private Optional<XmlElement> filled(String path) {
        return path.startsWith(OF_TEST) ? test.filled(path.substring(OF_TEST.length())) : specimen.filled(path);
    }

    Dataset.Specimen read(Sentence place, int position, @Nullable Picture sketch) {
        Option drainage = form.drainage()
                .apply(path -> filled(path).map(XmlElement::text).orElse(""))
                .orElseThrow(() ->
                        new InvalidInput(Sentence.of("import.xml.unknown_shear").at(specimen.place())));
        Map<Quantity, Value> given = new EnumMap<>(Quantity.class);
        new EnumMap<>(form.results().apply(drainage)).forEach((quantity, path) -> {
            filled(path).ifPresent(element -> given.put(quantity, element.value(quantity)));
            if (STRENGTHS.contains(quantity) && !given.containsKey(quantity)) {
                throw specimen.lacks(path);
            }
        });
        Setup setup = new Setup(
                specimen.words("供試体No").orElse(Integer.toString(position)),
                given,
                Set.of(drainage, Option.NOT_RECOMPUTED, Option.RESULTS_ONLY),
                Map.of(),
                List.of(),
                Setup.Numbering.LINE);
        return new Dataset.Specimen(place, setup, sink -> {}, sketch);
    }
}
