package org.sanjiku.standards.calibration;

import java.util.OptionalDouble;
import org.sanjiku.protocol.Names;

/** What clause 4 of a standard allows a gauge to be off by, for one size of specimen. */
public record Tolerance(String method, double diameterMm, double innerDiameterMm, double heightMm) {
    private static final double LEAST_KPA = 2;
    private static final double SHARE = 0.01;

    /** JGS 0522 and 0523 are held to JGS 0524, since their texts are not at hand. */
    public String clause() {
        return switch (method) {
            case "JGS0525" -> "JGS 0525 4.1";
            case "JGS0527" -> "JGS 0527 4";
            case "JGS0551" -> "JGS 0551 4";
            default -> "JGS 0524 4.1";
        };
    }

    /** In the channel's unit; empty for a channel of which the standards ask nothing. */
    public OptionalDouble at(Fit fit, Fit.Pair point) {
        String channel = fit.scale().name();
        boolean fine = method.equals("JGS0525") || method.equals("JGS0551");
        if (channel.endsWith("_kpa")) {
            return OptionalDouble.of(Math.max(LEAST_KPA, SHARE * Math.abs(point.reference())));
        }
        return switch (channel) {
            case Names.AXIAL_DISPLACEMENT_MM -> OptionalDouble.of((fine ? 0.0002 : 0.001) * heightMm);
            case Names.VOLUME_CHANGE_MM3, Names.WATER_DRAINED_MM3 ->
                OptionalDouble.of((fine ? 0.0005 : 0.001)
                        * Math.PI
                        / 4
                        * (diameterMm * diameterMm - innerDiameterMm * innerDiameterMm)
                        * heightMm);
            // The clause takes 1 % of a specimen's greatest value. Each point stands for a specimen that peaks there,
            // and zero for the weakest.
            case Names.AXIAL_LOAD_N, Names.TORQUE_NM, Names.ROTATION_RAD ->
                fit.points().stream()
                        .mapToDouble(each -> Math.abs(each.reference()))
                        .filter(size -> size > 0 && size >= Math.abs(point.reference()))
                        .map(size -> SHARE * size)
                        .min();
            default -> OptionalDouble.empty();
        };
    }
}
