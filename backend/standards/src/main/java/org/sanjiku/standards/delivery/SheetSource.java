package org.sanjiku.standards.delivery;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Reduced;
import org.sanjiku.standards.reduction.Stage;
import org.sanjiku.standards.series.Series;

/** A series that is being written as a data sheet. */
public interface SheetSource {
    Series series();

    String japanese(Text text);

    /** Adds the 試料情報 that all triaxial and torsional sheets have. */
    void addSample(Element test);

    /** The text that an imported sheet had in an element of its title block or its sample; otherwise empty. */
    String imported(String element);

    /** Hands on a specimen's rows of consolidation and shear, thinned if the record is long. */
    void rows(int index, BiConsumer<Stage, Ledger> sink);

    /** The titles of those of the options that any of these specimens has. */
    default String chosen(List<Reduced> specimens, Option... options) {
        return Stream.of(options)
                .filter(option ->
                        specimens.stream().anyMatch(each -> each.setup().has(option)))
                .map(option -> japanese(option.title()))
                .collect(Collectors.joining(" / "));
    }

    /** Adds a 供試体 for each specimen of a sheet that holds results alone, with its number and its sketch. */
    default void addSpecimens(Element test, BiConsumer<Element, Reduced> fill) {
        for (int i = 0; i < series().specimens().size(); i++) {
            Element specimen = test.open("供試体").need("供試体No", series().label(i).replace("No. ", ""));
            fill.accept(specimen, series().specimens().get(i));
            specimen.need("供試体スケッチ", "");
        }
    }

    /** The same for a sheet with readings. It keeps each specimen's whole name, since it can be read again. */
    default void addSpecimensWithRows(Element test, ObjIntConsumer<Element> fill) {
        for (int i = 0; i < series().specimens().size(); i++) {
            String name = series().specimens().get(i).setup().name();
            Element specimen = test.open("供試体").need("供試体No", name.isEmpty() ? String.valueOf(i + 1) : name);
            fill.accept(specimen, i);
            specimen.need("供試体スケッチ", "");
        }
    }
}
