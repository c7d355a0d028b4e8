package org.sanjiku.simulator;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.ToDoubleFunction;

/** A specimen: one soil element with a pore pressure. It keeps its shape, and a hollow one the ratio of its diameters. */
abstract sealed class Cylinder permits SoilCylinder, UnsaturatedCylinder {
    /** The rubber sleeves of a hollow cylinder: Young's modulus times thickness, in kPa·mm. */
    private static final double MEMBRANE = 1400 * 0.3;

    final Element element;
    private final Drainage drainage;
    private final double hollowRatio;
    private double heightMm;
    private double volumeMm3;
    private double drainedMm3;
    private double leakedMm3;
    private double turnedRad;
    private double volumetricStrainPerS;

    Cylinder(Element element, Shape shape, double poreKpa) {
        this.element = element;
        drainage = new Drainage(poreKpa);
        hollowRatio = shape.innerDiameterMm() / shape.diameterMm();
        heightMm = shape.heightMm();
        volumeMm3 = shape.volumeMm3();
    }

    abstract void step(Boundary boundary);

    Drainage.Step drain(Boundary boundary, double coefficientMm2PerS) {
        return drainage.begin(
                boundary.draining() ? coefficientMm2PerS * boundary.dtS() / (heightMm * heightMm / 4) : 0,
                boundary.lineKpa());
    }

    /** As a share of the volume. */
    double leak(Boundary boundary) {
        return boundary.leakMm3PerKpaS() * (boundary.cellKpa() - porePressureKpa()) * boundary.dtS() / volumeMm3;
    }

    /** Strains the element as the ends move, with the volumetric strain that a balance finds for the lateral response. */
    double deform(Boundary boundary, ToDoubleFunction<Element.Linear> balance) {
        double axial = -Math.log(1 - boundary.shorteningMm() / heightMm);
        double gamma = boundary.turnRad() * outerRadiusMm() * (1 + hollowRatio) / 2 / heightMm;
        Piston piston = boundary.piston();
        Element.Strain strain = element.strain(
                gamma,
                response ->
                        strainAt(piston == null ? axial : axialUnder(piston, response, balance), response, balance));
        double volumetric = strain.volumetric();
        leakedMm3 += leak(boundary) * volumeMm3;
        volumeMm3 *= Math.exp(-volumetric);
        heightMm -= piston == null ? boundary.shorteningMm() : -Math.expm1(-strain.axial()) * heightMm;
        turnedRad += boundary.turnRad();
        volumetricStrainPerS = Math.abs(volumetric) / boundary.dtS();
        return volumetric;
    }

    private static Element.Strain strainAt(
            double axial, Element.Response response, ToDoubleFunction<Element.Linear> balance) {
        Element.Linear lateral = response.lateral();
        return new Element.Strain(
                balance.applyAsDouble(
                        new Element.Linear(lateral.perVolumetric(), 0, lateral.fixed() + lateral.perAxial() * axial)),
                axial);
    }

    /** Within a step the load is linear in the axial strain, so two trials give the specimen's stiffness. */
    private double axialUnder(Piston piston, Element.Response response, ToDoubleFunction<Element.Linear> balance) {
        Element.Linear deviator = response.axial().plus(-1, response.lateral());
        double atZeroKpa = deviator.at(strainAt(0, response, balance));
        double modulusKpa = deviator.at(strainAt(1, response, balance)) - atZeroKpa;
        double nPerKpa = volumeMm3 / heightMm / 1000;
        return piston.shorteningMm((element.deviatorKpa() + atZeroKpa) * nPerKpa, modulusKpa * nPerKpa / heightMm)
                / heightMm;
    }

    void addOutflow(double mm3) {
        drainedMm3 += mm3;
    }

    double porePressureKpa() {
        return drainage.meanKpa();
    }

    /** The axial force beyond the cell pressure. */
    double loadN() {
        return element.deviatorKpa() * volumeMm3 / heightMm / 1000;
    }

    /** The soil's and the membranes'. */
    double torqueNm() {
        double outer = outerRadiusMm();
        double inner = hollowRatio * outer;
        double soil = element.shearKpa() * (outer * outer * outer - inner * inner * inner);
        double rubber = MEMBRANE * (outer * outer * outer + inner * inner * inner) * turnedRad / heightMm;
        return 2 * Math.PI / 3 * (soil + rubber) / 1e6;
    }

    double outerRadiusMm() {
        return Math.sqrt(volumeMm3 / (Math.PI * heightMm * (1 - hollowRatio * hollowRatio)));
    }

    double heightMm() {
        return heightMm;
    }

    double volumeMm3() {
        return volumeMm3;
    }

    double drainedMm3() {
        return drainedMm3;
    }

    double leakedMm3() {
        return leakedMm3;
    }

    /** Of the last step. */
    double volumetricStrainPerS() {
        return volumetricStrainPerS;
    }

    void save(DataOutput out) throws IOException {
        element.save(out);
        drainage.save(out);
        State.write(out, heightMm, volumeMm3, drainedMm3, leakedMm3, turnedRad, volumetricStrainPerS);
    }

    void restore(DataInput in) throws IOException {
        element.restore(in);
        restoreWater(in);
        leakedMm3 = in.readDouble();
        turnedRad = in.readDouble();
        volumetricStrainPerS = in.readDouble();
    }

    void restoreWater(DataInput in) throws IOException {
        drainage.restore(in);
        heightMm = in.readDouble();
        volumeMm3 = in.readDouble();
        drainedMm3 = in.readDouble();
    }
}
