package org.sanjiku.standards.calibration;

import java.util.OptionalDouble;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.procedure.MethodFacts;
import org.sanjiku.standards.procedure.MethodRegistry;

/** What clause 4 of a standard allows a gauge to be off by, for one size of specimen. */
public record Tolerance(String method, double diameterMm, double innerDiameterMm, double heightMm) {
    private static final double LEAST_KPA = 2;
    private static final double SHARE = 0.01;

    public String clause() {
        return accuracy().clause();
    }

    private MethodFacts.Accuracy accuracy() {
        return MethodRegistry.withCode(method).facts().accuracy();
    }

    /** In the channel's unit; empty for a channel of which the standards ask nothing. */
    public OptionalDouble at(Fit fit, Fit.Pair point) {
        String channel = fit.scale().name();
        if (channel.endsWith("_kpa")) {
            return OptionalDouble.of(Math.max(LEAST_KPA, SHARE * Math.abs(point.reference())));
        }
        return switch (channel) {
            case Names.AXIAL_DISPLACEMENT_MM -> OptionalDouble.of(accuracy().lengthShare() * heightMm);
            case Names.VOLUME_CHANGE_MM3, Names.WATER_DRAINED_MM3 ->
                OptionalDouble.of(accuracy().volumeShare()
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
