package org.sanjiku.service.exchange.logger;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.calc.Terms;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.procedure.MethodRegistry;

/**
 * What a column can be, with the names that it is known by: without spaces, punctuation or case. A name must match whole, so that
 * "effective cell pressure" is not taken for the cell's. A vaguer name counts only where no column has a better one.
 */
public enum Role {
    STAGE(
            null,
            Dimension.NONE,
            "(test)?(stage|phase)(number|no|name)?|過程|工程|段階|ステージ(番号|no)?|フェーズ",
            "step(number|no)?|ステップ",
            ""),
    DATE(null, Dimension.NONE, "date|日付|年月日|測定日", "", ""),
    TIME(
            Quantity.CLOCK,
            Dimension.TIME,
            "(total)?(elapsed|test|run)time|elapsed|unixtime|time(elapsed|sincestart(oftest)?)|(総|累積|全)?経過時間",
            "time(stamp|sincestartofstage)?|datetime|stagetime|時間|(測定|計測)?(時刻|日時)|タイムスタンプ",
            "t"),
    CELL(
            Quantity.CELL_PRESSURE,
            Dimension.PRESSURE,
            "(cell|confining|radial|outer|chamber|lateral)(cell)?(pressure|press)|cellp|セル圧力?|側圧|拘束圧|外圧",
            "cell|(confining|radial|lateral)stress|側方向応力",
            "(σ|sigma)(3|c|r)|cp"),
    INNER(Quantity.INNER_PRESSURE, Dimension.PRESSURE, "(inner|internal)(cell)?pressure|内圧", "", ""),
    BACK(Quantity.BACK_PRESSURE, Dimension.PRESSURE, "back(pressure|press)|背圧|バックプレッシャー?", "back", "ub|bp"),
    PORE(Quantity.PORE_PRESSURE, Dimension.PRESSURE, "pore(water)?(pressure|press)|(間隙|間げき)水圧", "pore|間隙圧", "uw?|pwp"),
    AIR(Quantity.AIR_PRESSURE, Dimension.PRESSURE, "(pore)?airpressure|(間隙|間げき)?空気圧", "", "ua"),
    LOAD(
            Quantity.LOAD_GAUGE,
            Dimension.FORCE,
            "(axial|vertical|deviator|ram)(load|force)|loadcell|軸(方向)?(荷重|圧縮力|力)|鉛直荷重",
            "load|force|荷重計?|圧縮力|ロードセル",
            "p|f"),
    DISPLACEMENT(
            Quantity.DISPLACEMENT_GAUGE,
            Dimension.LENGTH,
            "(axial|vertical)(displacement|disp|deformation)|(軸|軸方向|鉛直)変位量?",
            "displacement|disp|deformation|settlement|lvdt|変位[量計]?|圧縮量",
            "(δ|d|delta)[hl]"),
    VOLUME(
            Quantity.VOLUME_GAUGE,
            Dimension.VOLUME,
            "(total)?vol(ume)?change|spvol|体積変化[量計]?",
            "volume|vol|体積",
            "(δ|d|delta)v"),
    WATER(
            Quantity.WATER_GAUGE,
            Dimension.VOLUME,
            "waterdrained|drained(water|volume)|drainage(volume)?|watervolume(change)?|(吸)?排水量",
            "burette|ビュレット",
            "(δ|d|delta)vw"),
    LEVEL_FALL(Quantity.LEVEL_FALL_GAUGE, Dimension.LENGTH, "innercelllevelfall|内セル水位低下量?", "", "(δ|d)dp"),
    LEVEL_RISE(Quantity.LEVEL_RISE_GAUGE, Dimension.LENGTH, "innercelllevelrise|内セル水位上昇量?", "", "(δ|d)hw"),
    LATERAL(Quantity.LATERAL_GAUGE, Dimension.LENGTH, "lateraldisplacement|側方向?変位量?", "", ""),
    HOLLOW(Quantity.HOLLOW_GAUGE, Dimension.VOLUME, "hollowvolumechange|中空部の?体積変化量?", "", ""),
    TORQUE(Quantity.TORQUE_GAUGE, Dimension.TORQUE, "torque|トルク|ねじりモーメント", "", "t"),
    ROTATION(
            Quantity.ROTATION_GAUGE,
            Dimension.ANGLE,
            "rotation(al)?(angle)?|angleofrotation|twist(angle)?|回転角度?|ねじり角",
            "angle|角度",
            "δ?θ|theta"),
    EFFECTIVE_CELL_PRESSURE(
            Quantity.EFFECTIVE_LATERAL,
            Dimension.PRESSURE,
            "eff(ective)?(cell|confining|radial|lateral|minor(principal)?)(pressure|press|stress|p)"
                    + "|(radial|lateral|minor(principal)?)effectivestress|ecellp|有効(セル圧|側圧|拘束圧|側方向応力)",
            "",
            "(σ|sigma|sig|s)(['′’][3cr]|[3cr](['′’]|eff))"),
    AXIAL_STRAIN(
            Quantity.AXIAL_STRAIN,
            Dimension.STRAIN,
            "(axial|vertical|compressive)strain|(軸|軸方向|圧縮)(ひずみ|歪み?)",
            "strain|ひずみ",
            "(ε|eps(ilon)?)[a1z]?|e[a1]"),
    VOLUMETRIC_STRAIN(
            Quantity.VOLUMETRIC_STRAIN,
            Dimension.STRAIN,
            "vol(ume|umetric)?strain|体積(ひずみ|歪み?)",
            "",
            "(ε|e|eps(ilon)?)v(ol)?"),
    DEVIATOR_STRESS(
            Quantity.DEVIATOR,
            Dimension.PRESSURE,
            "dev(iator(ic)?)?stress|(principal)?stressdifference|主応力差|軸差応力|偏差応力",
            "deviator",
            "q|σ[1a]σ[3r]|σd"),
    MEAN_EFFECTIVE_STRESS(
            Quantity.MEAN_EFFECTIVE,
            Dimension.PRESSURE,
            "(meaneffective|effectivemean)(stress|pressure)|平均有効(主)?応力",
            "",
            "p['′’]"),
    EXCESS_PORE_PRESSURE(
            Quantity.EXCESS_PORE,
            Dimension.PRESSURE,
            "excess(pore(water)?pressure|pwp)|過剰(間隙|間げき)水圧",
            "",
            "(δ|d|delta)u|ue");

    /** Columns that a logger or a person has computed. A log uses only the effective cell pressure, and a stress table all. */
    static final Set<Role> COMPUTED = EnumSet.range(EFFECTIVE_CELL_PRESSURE, EXCESS_PORE_PRESSURE);

    static final List<Role> CHANNELS =
            Stream.of(values()).filter(role -> role.quantity != null).toList();

    /** Those that count from an arbitrary zero, and so can be zeroed again or have the other sign. */
    static final Set<Role> GAUGES = EnumSet.range(LOAD, ROTATION);

    private final @Nullable Quantity quantity;
    final Dimension dimension;

    private final Pattern good;
    private final Pattern vague;
    private final Pattern symbol;

    Role(@Nullable Quantity quantity, Dimension dimension, String good, String vague, String symbol) {
        this.quantity = quantity;
        this.dimension = dimension;

        this.good = Pattern.compile("(" + good + ")(" + symbol + ")?");
        this.vague = Pattern.compile(vague.isEmpty() ? "(?!)" : "(" + vague + ")(" + symbol + ")?");
        this.symbol = Pattern.compile(symbol.isEmpty() ? "(?!)" : symbol);
    }

    /** As in a sheet's {@code columns}, and in our own readings files. */
    public String key() {
        if (COMPUTED.contains(this)) {
            return name().toLowerCase(Locale.ROOT) + (dimension == Dimension.STRAIN ? "_pct" : "_kpa");
        }
        return quantity == null ? name().toLowerCase(Locale.ROOT) : quantity.key();
    }

    /** For use in a sentence. In English it is the key. */
    Sentence term() {
        return quantity != null
                ? Terms.quantity(quantity)
                : this == STAGE ? Sentence.of("logger.role.stage") : Sentence.of("logger.role.date");
    }

    public Quantity quantity() {
        return requireNonNull(quantity);
    }

    public boolean isChannel() {
        return quantity != null;
    }

    public boolean isGauge() {
        return GAUGES.contains(this);
    }

    /** Whether a file may count it the other way round. */
    public boolean hasSign() {
        return isGauge() || dimension == Dimension.STRAIN || this == DEVIATOR_STRESS;
    }

    /** Whether only a table of stress and strain uses it. */
    public boolean isOfStressTable() {
        return COMPUTED.contains(this) && this != EFFECTIVE_CELL_PRESSURE;
    }

    public List<String> units() {
        return this == TIME
                ? Stream.concat(dimension.units().stream(), Clock.FORMS.stream())
                        .toList()
                : dimension.units();
    }

    /** @param method its code; empty while it is not chosen */
    public boolean isUsedBy(String method) {
        if (COMPUTED.contains(this)) {
            return this == AXIAL_STRAIN || this == DEVIATOR_STRESS || (PORE.isUsedBy(method) && !AIR.isUsedBy(method));
        }
        return quantity == null
                || (method.isEmpty()
                                ? FileKinds.triaxialChannels()
                                : MethodRegistry.withCode(method).files().channels())
                        .contains(quantity);
    }

    /** How surely a column is this: 0 if it is not. A letter alone counts only with a unit that fits. */
    int rank(Caption caption) {
        boolean fits = dimension.unit(caption.unit()).isPresent();
        if (caption.isOwn(this)) {
            return 4;
        }
        if (!fits && Dimension.isUnit(caption.unit())) {
            return 0;
        }
        return good.matcher(caption.name()).matches()
                ? 3
                : vague.matcher(caption.name()).matches()
                        ? 2
                        : fits && symbol.matcher(caption.name()).matches() ? 1 : 0;
    }
}
