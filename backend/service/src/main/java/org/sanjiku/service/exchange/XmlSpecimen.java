package org.sanjiku.service.exchange;

import static java.util.Objects.requireNonNull;
import static org.sanjiku.standards.calc.Quantity.*;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Rounding;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Stresses;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.calc.Value;
import org.sanjiku.standards.reduction.Detail;
import org.sanjiku.standards.reduction.Finding;
import org.sanjiku.standards.reduction.Measurement;
import org.sanjiku.standards.reduction.Option;
import org.sanjiku.standards.reduction.Setup;
import org.sanjiku.standards.reduction.Stage;

/** One {@code 供試体} of a data sheet. Its lengths are in cm and its volumes in cm³; only measured values are computed with. */
final class XmlSpecimen {
    private static final int CM = 1;
    private static final int CM2 = 2;
    private static final int CM3 = 3;

    private final XmlElement test;
    private final XmlElement specimen;
    /** DTD 02 has other names for the B check. */
    private final String bCheck;

    private final Map<Quantity, Value> given = new EnumMap<>(Quantity.class);
    private final List<Finding> findings = new ArrayList<>();

    XmlSpecimen(XmlElement test, XmlElement specimen) {
        this.test = test;
        this.specimen = specimen;
        this.bCheck = specimen.find("間隙水圧係数B").isPresent() ? "間隙水圧係数B/" : "間隙圧係数B/";
    }

    Dataset.Specimen read(Sentence place, int position, @Nullable Picture sketch) {
        giveSize();
        giveStresses();
        give(test, "試料情報/土粒子の密度", PARTICLE_DENSITY);
        give(specimen, "初期状態/初期状態_質量", WET_MASS);
        give(specimen, "炉乾燥後/炉乾燥質量", DRY_MASS);
        give(specimen, "圧密後/圧密後_炉乾燥質量", DRY_MASS);
        give(specimen, "試験条件/ひずみ速度", STATED_STRAIN_RATE);
        give(specimen, "圧密後/圧密時間", CONSOLIDATION_DURATION);
        give(specimen, bCheck + "等方応力増加量", B_STRESS_INCREASE);
        give(specimen, bCheck + "等方増加応力", B_STRESS_INCREASE);
        give(specimen, bCheck + "間隙水圧増加量", B_PORE_INCREASE);
        if (!given.containsKey(B_STRESS_INCREASE) || !given.containsKey(B_PORE_INCREASE)) {
            give(specimen, bCheck + "B値", B_VALUE);
        }
        List<Measurement> readings = new ArrayList<>(consolidation());
        readings.addAll(shear());
        Map<Detail, String> details = new EnumMap<>(Detail.class);
        test.words("試料情報/供試体の作製方法").ifPresent(text -> details.put(Detail.PREPARATION, text));
        test.words("試料情報/試料の状態").ifPresent(text -> details.put(Detail.CONDITION, text));
        specimen.words("試験条件/圧密中の排水方法").ifPresent(text -> details.put(Detail.DRAINAGE_PATH, text));
        String name = specimen.words("供試体No").orElse(Integer.toString(position));
        return new Dataset.Specimen(
                place,
                new Setup(name, given, Set.of(Option.STATED_PRESSURES), details, findings, Setup.Numbering.LINE),
                readings::forEach,
                sketch);
    }

    /** The first value given for a quantity stands. */
    private void give(XmlElement parent, String path, Quantity quantity) {
        parent.filled(path).ifPresent(element -> given.computeIfAbsent(quantity, element::value));
    }

    private void need(String path, Quantity quantity) {
        give(specimen, path, quantity);
        if (!given.containsKey(quantity)) {
            throw specimen.lacks(path);
        }
    }

    private void giveSize() {
        need("初期状態/初期状態_平均直径", INITIAL_DIAMETER);
        need("初期状態/初期状態_平均高さ", INITIAL_HEIGHT);
        give(specimen, "圧密前/圧密前_高さ", START_HEIGHT);
        give(specimen, "圧密前/圧密前_体積", START_VOLUME);
        if (!given.containsKey(START_HEIGHT)) {
            give(specimen, "設置飽和過程/設置飽和過程_軸変位量", SETUP_HEIGHT_CHANGE);
        }
        if (!given.containsKey(START_VOLUME)) {
            give(specimen, "設置飽和過程/設置飽和過程_体積変化量", SETUP_VOLUME_CHANGE);
        }
        give(specimen, "圧密後/圧密後_体積変化量", CONSOLIDATION_VOLUME_CHANGE);
        give(specimen, "圧密後/圧密後_軸変位量", CONSOLIDATION_HEIGHT_CHANGE);
    }

    private void giveStresses() {
        need("試験条件/セル圧", CONSOLIDATION_CELL);
        give(specimen, "試験条件/背圧", CONSOLIDATION_BACK);
        Optional<Double> stated = specimen.number("試験条件/圧密応力", 0);
        double backKpa =
                stated.map(stress -> number(CONSOLIDATION_CELL) - stress).orElse(0.0);
        if (stated.isEmpty() && !given.containsKey(CONSOLIDATION_BACK)) {
            findings.add(Finding.remark("sheet_no_back"));
        }
        given.putIfAbsent(
                CONSOLIDATION_BACK, Value.of(CONSOLIDATION_BACK, backKpa, Text.phrase("source.no_back_pressure")));
        if (stated.isPresent() && !Stresses.alike(backKpa, number(CONSOLIDATION_BACK))) {
            findings.add(Finding.remark("sheet_stress", Rounding.working(stated.get())));
        }
    }

    private double number(Quantity quantity) {
        return requireNonNull(given.get(quantity)).number();
    }

    private Measurement measurement(Stage stage, XmlElement row, Map<Quantity, Optional<Double>> values) {
        Map<Quantity, Double> channels = new EnumMap<>(Quantity.class);
        channels.put(CELL_PRESSURE, number(CONSOLIDATION_CELL));
        channels.put(BACK_PRESSURE, number(CONSOLIDATION_BACK));
        values.forEach((channel, value) -> value.ifPresent(number -> channels.put(channel, number)));
        return new Measurement(stage, row.line(), channels);
    }

    /** Rows with a time and no value are the form's unused lines. */
    private List<Measurement> consolidation() {
        List<Measurement> rows = specimen.all("圧密過程").stream()
                .map(row -> measurement(
                        Stage.CONSOLIDATION,
                        row,
                        Map.of(
                                CLOCK, row.number("圧密過程_経過時間", 0).map(minutes -> minutes * 60),
                                VOLUME_GAUGE, row.number("体積変化量_体積変化量", CM3),
                                DISPLACEMENT_GAUGE, row.number("軸変位量_軸変位量", CM))))
                .filter(row ->
                        row.channels().containsKey(CLOCK) && row.channels().containsKey(VOLUME_GAUGE))
                .toList();
        if (!rows.isEmpty() && given.containsKey(CONSOLIDATION_VOLUME_CHANGE)) {
            double recorded =
                    requireNonNull(rows.get(rows.size() - 1).channels().get(VOLUME_GAUGE));
            if (Math.abs(recorded - number(CONSOLIDATION_VOLUME_CHANGE)) > Math.max(50, 0.02 * Math.abs(recorded))) {
                findings.add(Finding.remark(
                        "sheet_volume",
                        Rounding.working(number(CONSOLIDATION_VOLUME_CHANGE)),
                        Rounding.working(recorded)));
            }
        }
        // Some labs read the displacement only at the end, and fill the rows before with 0. That is no curve.
        long displaced = rows.stream()
                .filter(row -> row.channels().getOrDefault(DISPLACEMENT_GAUGE, 0.0) != 0)
                .count();
        if (displaced <= (given.containsKey(CONSOLIDATION_HEIGHT_CHANGE) ? 1 : 0)) {
            rows.forEach(row -> row.channels().remove(DISPLACEMENT_GAUGE));
        }
        return fromZero(rows, CLOCK);
    }

    /** Labs write u with the back pressure, without it, or with an offset; its change from the first row means the same on all.
     * Only where that row shows u to be the back pressure plus ue is an excess at the start believed. */
    private List<Measurement> shear() {
        List<XmlElement> rows = specimen.all("軸圧縮過程").stream()
                .filter(row ->
                        row.filled("軸変位量").isPresent() || row.filled("軸圧縮力").isPresent())
                .toList();
        if (rows.isEmpty()) {
            throw new InvalidInput(
                    Sentence.of("import.xml.no_shear", "軸圧縮過程", "軸変位量", "軸圧縮力").at(specimen.place()));
        }
        XmlElement first = rows.get(0);
        boolean absolute = first.number("u", 0)
                .flatMap(u ->
                        first.number("ue", 0).map(excess -> Math.abs(u - excess - number(CONSOLIDATION_BACK)) < 1e-3))
                .orElse(false);
        Optional<Double> poreZero = first.number("軸変位量", 0).orElse(0.0) == 0
                        && !(absolute && number(CONSOLIDATION_BACK) > 0)
                ? first.number("u", 0)
                : first.number("u", 0).flatMap(u -> first.number("ue", 0).map(excess -> u - excess));
        return fromZero(
                rows.stream()
                        .map(row -> measurement(
                                Stage.SHEAR,
                                row,
                                Map.of(
                                        CLOCK, row.number("軸圧縮過程_経過時間", 0),
                                        DISPLACEMENT_GAUGE, row.number("軸変位量", CM),
                                        LOAD_GAUGE, row.number("軸圧縮力", 0),
                                        VOLUME_GAUGE, row.number("ΔV", CM3),
                                        PORE_PRESSURE,
                                                poreZero.flatMap(zero -> row.number("u", 0)
                                                                .map(u -> u - zero))
                                                        .or(() -> row.number("ue", 0))
                                                        .map(excess -> number(CONSOLIDATION_BACK) + excess))))
                        .toList(),
                DISPLACEMENT_GAUGE);
    }

    /**
     * A sheet's values are changes from the start of the stage, so a missing or half-filled first row stands for zeros. Its force
     * is already net, so a force in the first row is a reading and is never subtracted.
     */
    private List<Measurement> fromZero(List<Measurement> rows, Quantity progress) {
        if (rows.isEmpty()) {
            return rows;
        }
        Measurement first = rows.get(0);
        boolean isZeroRow = first.channels().getOrDefault(progress, 0.0) == 0;
        Map<Quantity, Double> zeros = new EnumMap<>(Quantity.class);
        rows.stream()
                .skip(isZeroRow ? 1 : 0)
                .flatMap(row -> row.channels().keySet().stream())
                .distinct()
                .forEach(channel -> zeros.put(channel, 0.0));
        zeros.computeIfPresent(PORE_PRESSURE, (channel, zero) -> number(CONSOLIDATION_BACK));
        first.channels().forEach((channel, value) -> {
            if (isZeroRow || channel == CELL_PRESSURE || channel == BACK_PRESSURE) {
                zeros.put(channel, value);
            }
        });
        List<Measurement> all = new ArrayList<>();
        if (zeros.getOrDefault(LOAD_GAUGE, 0.0) != 0) {
            Map<Quantity, Double> unloaded = new EnumMap<>(zeros);
            unloaded.put(LOAD_GAUGE, 0.0);
            all.add(new Measurement(first.stage(), first.place(), unloaded));
        }
        all.add(new Measurement(first.stage(), first.place(), zeros));
        all.addAll(rows.subList(isZeroRow ? 1 : 0, rows.size()));
        return all;
    }

    /** The lab's own results, in our units. */
    Map<Quantity, String> published() {
        Map<Quantity, String> published = new EnumMap<>(Quantity.class);
        Map.ofEntries(
                        Map.entry(B_VALUE, stated(bCheck + "B値", 0)),
                        Map.entry(CONSOLIDATED_HEIGHT, stated("圧密後/圧密後_高さ", CM)),
                        Map.entry(CONSOLIDATED_VOLUME, stated("圧密後/圧密後_体積", CM3)),
                        Map.entry(CONSOLIDATED_AREA, stated("圧密後/圧密後_断面積", CM2)),
                        Map.entry(CONSOLIDATED_DRY_DENSITY, stated("圧密後/圧密後_乾燥密度", 0)),
                        Map.entry(CONSOLIDATED_VOID_RATIO, stated("圧密後/圧密後_間隙比", 0)),
                        Map.entry(STRAIN_RATE, stated("試験条件/ひずみ速度", 0)),
                        Map.entry(COMPRESSIVE_STRENGTH, stated("主応力差最大時/圧縮強さ_σa_σr_max", 0)),
                        Map.entry(FAILURE_STRAIN, stated("主応力差最大時/軸ひずみεaf", 0)),
                        Map.entry(FAILURE_VOLUMETRIC_STRAIN, stated("主応力差最大時/CD_体積ひずみ", 0)),
                        Map.entry(FAILURE_VOID_RATIO, stated("主応力差最大時/CD_間隙比", 0)),
                        Map.entry(FAILURE_EFFECTIVE_MAJOR, stated("主応力差最大時/CUb_有効軸方向応力", 0)),
                        Map.entry(FAILURE_EFFECTIVE_MINOR, stated("主応力差最大時/CUb_有効側方向応力", 0)))
                .forEach((quantity, text) -> text.ifPresent(value -> published.put(quantity, value)));
        return published;
    }

    private Optional<String> stated(String path, int power) {
        return specimen.filled(path).map(element -> element.decimal(power).toPlainString());
    }
}
