package org.sanjiku.standards.jgs0551;

import java.util.List;
import java.util.Map;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.procedure.Commands;
import org.sanjiku.standards.procedure.Decision;
import org.sanjiku.standards.procedure.Gauges;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Memory.Slot;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Shear;

/** JGS 0551 5.4: torsion at a constant axial stress, until 22.5 % shear strain or 5 % past the greatest torque. */
final class TorsionStep extends Shear {
    static final double LIMIT_STRAIN_PCT = 23;

    private static final String END = "the end of torsion";

    /** The speed is set afresh after so much strain. */
    private static final double RENEW_PCT = 0.5;

    /** The most by which the changing shape may slow the motor or hasten it. */
    private static final double MOST_CORRECTION = 0.5;

    TorsionStep() {
        super(new Rules(22.5, 5, false, "twisted_past_peak"), END);
    }

    @Override
    protected String clause(Plan plan) {
        return plan.drained() ? "5.4 a) 4)" : "5.4 b) 5)";
    }

    /** γ in % for each radian, by 6.4 a) 4), with the diameters keeping their ratio. */
    private static double pctPerRad(Plan plan, double areaMm2, double heightMm) {
        return 100 * (plan.diameterMm() + plan.innerDiameterMm()) / 4 * Math.sqrt(areaMm2 / plan.areaMm2()) / heightMm;
    }

    private static double areaMm2(Plan plan, Memory memory, Gauges gauges) {
        double drainedMm3 = plan.drained() ? gauges.volumeMm3() - memory.get(Slot.STEP_START_VOLUME_MM3) : 0;
        return (memory.get(Slot.CONSOLIDATED_AREA_MM2) * memory.get(Slot.CONSOLIDATED_HEIGHT_MM) - drainedMm3)
                / heightMm(memory, gauges);
    }

    private static double heightMm(Memory memory, Gauges gauges) {
        return memory.get(Slot.CONSOLIDATED_HEIGHT_MM)
                - gauges.displacementMm()
                + memory.get(Slot.STEP_START_DISPLACEMENT_MM);
    }

    private static double lastPctPerRad(Plan plan, Memory memory) {
        return memory.get(
                Slot.PCT_PER_RAD,
                pctPerRad(plan, memory.get(Slot.CONSOLIDATED_AREA_MM2), memory.get(Slot.CONSOLIDATED_HEIGHT_MM)));
    }

    @Override
    protected Command command(Plan plan, Memory memory) {
        double rate = ratePctPerMin(plan, memory);
        double pctPerRad = lastPctPerRad(plan, memory);
        double originRad = memory.get(Slot.STEP_START_ROTATION_RAD, memory.get(Slot.SHEAR_ORIGIN_RAD));
        Limit end = new Limit(END, Combination.of(Names.ROTATION_RAD), null, originRad + LIMIT_STRAIN_PCT / pctPerRad);
        return Commands.consolidated(
                plan,
                memory,
                Map.of(
                        Names.TORSION_MOTOR,
                        new Action.Move(rate * memory.get(Slot.TURNING_SHARE, 1) / pctPerRad),
                        Names.AXIAL_MOTOR,
                        AnisotropicSteps.bearing(plan, memory)),
                plan.drained(),
                List.of(end),
                logging(rate).with(Commands.peaks(Combination.of(Names.TORQUE_NM), plan.torquePerKpa())));
    }

    @Override
    protected double strainPct(Plan plan, Memory memory, Gauges gauges) {
        return (gauges.rotationRad() - memory.get(Slot.STEP_START_ROTATION_RAD))
                * pctPerRad(plan, areaMm2(plan, memory, gauges), heightMm(memory, gauges));
    }

    /** γ is the whole angle times the present r/H, so a shortening specimen gains strain that the motor must not add to. */
    @Override
    protected Decision goOn(Plan plan, Memory memory, Gauges gauges, double strainPct) {
        double areaMm2 = areaMm2(plan, memory, gauges);
        double gainedPct = strainPct - memory.get(Slot.RENEWED_STRAIN_PCT, 0);
        if (gainedPct < RENEW_PCT) {
            return AnisotropicSteps.withArea(plan, Decision.stay(memory), areaMm2);
        }
        double pctPerRad = pctPerRad(plan, areaMm2, heightMm(memory, gauges));
        double byShape = strainPct * (1 - lastPctPerRad(plan, memory) / pctPerRad) / gainedPct;
        return Decision.renew(memory.with(Slot.RENEWED_STRAIN_PCT, strainPct)
                .with(Slot.PCT_PER_RAD, pctPerRad)
                .with(Slot.AREA_MM2, areaMm2)
                .with(Slot.TURNING_SHARE, 1 - Math.max(-MOST_CORRECTION, Math.min(MOST_CORRECTION, byShape))));
    }

    @Override
    protected double load(Memory memory, Gauges gauges) {
        return gauges.torqueNm() - memory.get(Slot.MOUNTED_TORQUE_NM);
    }

    @Override
    protected double kpaPerLoad(Plan plan) {
        return 1 / plan.torquePerKpa();
    }
}
