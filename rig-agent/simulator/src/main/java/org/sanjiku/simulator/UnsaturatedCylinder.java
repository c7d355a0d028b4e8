package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** An unsaturated specimen. Its air drains at once, its water through a ceramic filter, and its skeleton bears Bishop's stress. */
final class UnsaturatedCylinder extends Cylinder {
    /** The saturation for each kPa that trapped bubbles give once the suction is gone. */
    private static final double BUBBLES = 2e-6;

    private final Retention retention;
    private final double solidsMm3;
    private double airKpa;

    UnsaturatedCylinder(Material material, Shape shape) {
        super(
                Element.of(
                        material.skeleton(),
                        material.retention().stressKpa(material.retention().sampledKpa())),
                shape,
                -material.retention().sampledKpa());
        retention = material.retention();
        solidsMm3 = shape.volumeMm3() / (1 + material.skeleton().voidRatio());
    }

    /** As for a saturated specimen, with the water held by suction in place of the water's own compressibility. */
    @Override
    void step(Boundary boundary) {
        Drainage.Step flow = drain(boundary, retention.diffusivityMm2PerS());
        double suctionKpa = airKpa - porePressureKpa();
        double saturation = retention.saturation(suctionKpa);
        double chi = retention.effectiveSaturation(suctionKpa);
        double slope = retention.slope(suctionKpa);
        double stressPerKpa = chi + suctionKpa * slope;
        // The water that a kPa of suction takes from the voids as they are, and that it takes in all.
        double holding = (1 - solidsMm3 / volumeMm3()) * (BUBBLES - (1 - retention.residual()) * slope);
        double storage = holding + saturation * Math.max(0, stressPerKpa) * element.isotropicCompliance();
        // With g generated: Δs = Δua − g + drained(g), and outflow − leak = holding·Δs + saturation·εv.
        double suctionAtZero = boundary.airKpa() - airKpa + flow.standingKpa;
        double strainAtZero = (storage * flow.standingKpa - leak(boundary) - holding * suctionAtZero) / saturation;
        double strainPerKpa = (storage * flow.share + holding * (1 - flow.share)) / saturation;
        double unbalancedKpa = boundary.cellKpa() - boundary.airKpa() + chi * suctionKpa - element.lateralKpa();
        double volumeMm3 = volumeMm3();
        double volumetric = deform(
                boundary,
                lateral -> strainAtZero
                        + strainPerKpa
                                * (unbalancedKpa
                                        + stressPerKpa * suctionAtZero
                                        - lateral.fixed()
                                        - lateral.perVolumetric() * strainAtZero)
                                / (lateral.perVolumetric() * strainPerKpa + stressPerKpa * (1 - flow.share)));
        double generatedKpa = (volumetric - strainAtZero) / strainPerKpa;
        flow.finish(generatedKpa);
        addOutflow(storage * flow.drainedKpa(generatedKpa) * volumeMm3);
        airKpa = boundary.airKpa();
    }

    @Override
    void save(DataOutput out) throws IOException {
        super.save(out);
        out.writeDouble(airKpa);
    }

    @Override
    void restore(DataInput in) throws IOException {
        super.restore(in);
        airKpa = in.readDouble();
    }
}
