package org.sanjiku.simulator;

/**
 * How a soil holds water against suction, by van Genuchten (1980). Its effective saturation is also Bishop's χ, through
 * which suction gives strength.
 *
 * @param scaleKpa 1/α
 * @param power n
 * @param residual the degree of saturation that no suction removes
 * @param sampledKpa the suction of an unsaturated sample
 * @param diffusivityMm2PerS how fast its water answers to suction, the ceramic filter included
 */
public record Retention(double scaleKpa, double power, double residual, double sampledKpa, double diffusivityMm2PerS) {
    double effectiveSaturation(double suctionKpa) {
        return suctionKpa <= 0 ? 1 : Math.pow(1 + Math.pow(suctionKpa / scaleKpa, power), 1 / power - 1);
    }

    public double saturation(double suctionKpa) {
        return residual + (1 - residual) * effectiveSaturation(suctionKpa);
    }

    /** χ·s, which adds to the net stress. */
    double stressKpa(double suctionKpa) {
        return effectiveSaturation(suctionKpa) * suctionKpa;
    }

    /** The derivative of the effective saturation by suction. */
    double slope(double suctionKpa) {
        if (suctionKpa <= 0) {
            return 0;
        }
        double term = Math.pow(suctionKpa / scaleKpa, power);
        return (1 - power) * term / suctionKpa * Math.pow(1 + term, 1 / power - 2);
    }
}
