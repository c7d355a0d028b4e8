package org.sanjiku.service.compatibility;

import org.sanjiku.simulator.Flaws;

/** The simulated rigs of the baselines, by name. */
final class Rigs {
    private static final Flaws WORN = Flaws.ORDINARY;

    private Rigs() {}

    static Flaws named(String name) {
        return switch (name) {
            case "new" -> Flaws.NONE;
            case "worn" -> WORN;
            case "slow motor" -> WORN.withGreatestSpeed(1, 0.03);
            case "soft frame" -> WORN.withFrame(3000);
            case "free piston" -> WORN.withFreePiston(1.5);
            case "outside load cell" -> WORN.withOutsideLoadCell(314, 8);
            case "outside and free" -> WORN.withOutsideLoadCell(490, 15).withFreePiston(0);
            case "burette" -> WORN.withReversingBurette(3000);
            case "garbage" -> WORN.withGarbage(0.005);
            case "no back pressure" -> WORN.withoutBackPressure();
            case "no pore gauge" -> WORN.withoutPoreGauge();
            case "plain" -> WORN.withoutBackPressure().withoutPoreGauge();
            case "differential" -> WORN.withDifferentialPoreGauge();
            case "cell volume" -> named("plain").withVolumeGaugeOnCell(25);
            case "dual cell" -> WORN.withDualCell();
            case "lateral gauge" -> WORN.withLateralGauge();
            default -> throw new IllegalArgumentException("no rig is named " + name);
        };
    }
}
