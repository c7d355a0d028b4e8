package org.sanjiku.standards.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.reduction.Curve;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Stage;

/** A report's sections and their items, written in reading order. */
public final class Layout {
    private final Map<String, List<Item>> sections = new LinkedHashMap<>();
    private List<Item> current = new ArrayList<>();

    /** Its title is the message {@code section.KEY}. */
    public Layout section(String key) {
        current = new ArrayList<>();
        sections.put(key, current);
        return this;
    }

    public Layout add(Item item) {
        current.add(item);
        return this;
    }

    public Layout required(String clause, Quantity... quantities) {
        Arrays.stream(quantities).forEach(q -> add(new Item.Numbers(clause, q, q.label(), true)));
        return this;
    }

    /** A required row under the symbol that this standard gives it. */
    public Layout required(String clause, Quantity quantity, String symbol) {
        return add(new Item.Numbers(clause, quantity, Text.join(quantity.title(), new Text.Notation(symbol)), true));
    }

    public Layout optional(String clause, Quantity... quantities) {
        Arrays.stream(quantities).forEach(q -> add(new Item.Numbers(clause, q, q.label(), false)));
        return this;
    }

    public Layout required(String clause, Detail detail) {
        return add(new Item.Words(clause, detail, true));
    }

    public Layout optional(String clause, Detail detail) {
        return add(new Item.Words(clause, detail, false));
    }

    public Layout choice(String clause, String key, @Nullable Option fallback, Option... options) {
        return add(new Item.Choice(clause, Text.phrase("choice." + key), List.of(options), fallback));
    }

    public Layout plot(String clause, Stage stage, Quantity x, Quantity y) {
        boolean downward = Set.of(
                        Quantity.VOLUME_CHANGE,
                        Quantity.HEIGHT_CHANGE,
                        Quantity.VOLUMETRIC_STRAIN,
                        Quantity.AXIAL_STRAIN)
                .contains(y);
        return add(new Item.Plot(clause, new Curve(stage, x, y, false), downward));
    }

    public Layout logTimePlot(String clause, Quantity y, boolean downward) {
        return add(new Item.Plot(clause, new Curve(Stage.CONSOLIDATION, Quantity.ELAPSED, y, true), downward));
    }

    /** The first section, whose items a) and b) are the same in every standard. */
    public Layout preparation(String clause7, Quantity... dimensions) {
        return section("preparation")
                .required(clause7.isEmpty() ? "" : clause7 + " a)", Detail.PREPARATION)
                .optional("", Detail.CONDITION)
                .optional("", Quantity.PARTICLE_DENSITY)
                .required(clause7.isEmpty() ? "" : clause7 + " b)", dimensions);
    }

    /** The first section of a specimen that is sheared as it was cut. */
    public Layout unconsolidatedPreparation() {
        return preparation("", Quantity.INITIAL_HEIGHT, Quantity.INITIAL_DIAMETER, Quantity.INITIAL_AREA)
                .required("", Quantity.WET_MASS, Quantity.WET_DENSITY, Quantity.INITIAL_WATER_CONTENT)
                .optional("", Quantity.INITIAL_DRY_DENSITY, Quantity.INITIAL_VOID_RATIO, Quantity.INITIAL_SATURATION);
    }

    public Layout failure(String clause) {
        return section("failure")
                .required(clause, Detail.FAILURE)
                .optional(clause, Quantity.SLIP_ANGLE)
                .add(new Item.Photographs(clause));
    }

    /** The corrections that were applied, among the other reportable matters. */
    public Layout corrections(String clause) {
        return optional(
                clause,
                Quantity.LOAD_ZERO_SHIFT,
                Quantity.PISTON_FRICTION,
                Quantity.UPLIFT_AREA,
                Quantity.FRAME_STIFFNESS,
                Quantity.START_LOAD,
                Quantity.PISTON_AREA,
                Quantity.INNER_CELL_AREA,
                Quantity.WATER_SURFACE_AREA,
                Quantity.CELL_EXPANSION,
                Quantity.FILTER_COMPRESSION,
                Quantity.MEMBRANE_PENETRATION);
    }

    /** The last section, to which a method may add. */
    public Layout notes(String deviations, String other) {
        return section("deviations")
                .add(new Item.Deviations(deviations))
                .section("other")
                .add(new Item.Remarks(other))
                .optional(other, Detail.APPARATUS)
                .corrections(other);
    }

    public Map<String, List<Item>> sections() {
        return Collections.unmodifiableMap(sections);
    }

    public <T extends Item> List<T> items(Class<T> kind) {
        return sections.values().stream()
                .flatMap(List::stream)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    List<Curve> curves() {
        return items(Item.Plot.class).stream().map(Item.Plot::curve).distinct().toList();
    }
}
