package org.sanjiku.standards.delivery;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.series.Series;

/** The groups of an AGS 4.1.1 file that hold a series' results. The service adds the project, the sample and the dictionaries. */
public interface AgsGroups {
    Series series();

    /** Writes the whole series as TREG and TRET. */
    void consolidated(String type, String meaning);

    /** A row with the sample's keys, for specimens that share their results. They are counted from 0. */
    Row add(String group, String reference, List<Integer> specimens);

    /** Headings are written in the order of these calls, which must be the dictionary's. */
    interface Row {
        Row key(String heading, String text);

        /** An empty code leaves the field empty. */
        Row code(String heading, String code, String meaning);

        /** A result of the row's first specimen, rounded as in the report. */
        Row result(String heading, Quantity quantity);

        /** The same, where the dictionary gives the heading the type of text. */
        Row resultAsText(String heading, Quantity quantity);

        /** @param ours its description, since the dictionary does not have the heading */
        Row own(String heading, Quantity quantity, @Nullable Double value, String ours);

        /** SPEC_DESC and SPEC_PREP. */
        Row description();

        /** Of the row's specimens, with their failure states; or of the series. */
        Row remarks(String heading, boolean ofSeries, boolean ofSpecimens);

        Row deviations(String heading);

        /** GROUP_METH and GROUP_LAB. */
        Row methodAndLab();
    }
}
