package org.sanjiku.standards.delivery;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;

/**
 * A method's data sheet in Japan's electronic delivery.
 *
 * @param code its 試験コード
 * @param title its 試験名称
 * @param writer adds the sample and the specimens to 試験情報. The constants and graphs follow from the report
 */
public record DataSheet(
        String code, String title, Schema schema, BiConsumer<SheetSource, Element> writer, Reading reading) {
    /** @param dtd as in {@code B0521}, which several methods may share */
    public record Schema(String root, String dtd, String version) {
        public static final Schema TRIAXIAL = new Schema("土の三軸圧縮試験UU_CU_CUb_CDデータシート情報", "B0521", "04");
    }

    /** How the sheet's specimens are read. */
    public sealed interface Reading {}

    /**
     * It holds no readings to compute from, so its results are taken as they stand. No real sheet was at hand to confirm its units.
     * Paths are as in {@link ShearOnly}.
     *
     * @param drainage given the text at each path, or an empty one; gives none for a kind of shear that the method does not cover
     * @param results their paths, for a drainage
     */
    public record ResultsOnly(
            Function<UnaryOperator<String>, Optional<Option>> drainage, Function<Option, Map<Quantity, String>> results)
            implements Reading {}

    /** As the triaxial sheet of a consolidated specimen. */
    public record Consolidated() implements Reading {}

    /**
     * It has measurements and one list of rows, whose values count from the start of shear. A path starts at 供試体, or with
     * {@code ../} at 試験情報.
     *
     * @param given the measurements
     * @param needed those of them that a sheet must have
     * @param row the element of each row
     * @param channels by their elements in a row
     * @param published the lab's own results
     * @param options those that follow from a detail's words
     * @param correction puts right a published result that labs write in another unit
     */
    public record ShearOnly(
            Map<Quantity, String> given,
            Set<Quantity> needed,
            Map<Detail, String> details,
            String row,
            Map<Quantity, String> channels,
            Map<Quantity, String> published,
            Function<Map<Detail, String>, Set<Option>> options,
            Consumer<Map<Quantity, BigDecimal>> correction)
            implements Reading {}
}
