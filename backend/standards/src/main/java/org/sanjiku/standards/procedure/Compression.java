package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.sanjiku.protocol.Action;
import org.sanjiku.protocol.Command;
import org.sanjiku.protocol.Limit;
import org.sanjiku.protocol.Names;
import org.sanjiku.standards.procedure.Memory.Slot;

/** Axial compression, until 15 % strain, 3 % past the greatest load, or a fall to two thirds of it. */
public final class Compression extends Shear {
    static final double LIMIT_STRAIN_PCT = 15.5;

    private static final String END = "the end of compression";
    private static final Rules TRIAXIAL = new Rules(15, 3, true, "sheared_past_peak");

    private final String clause;
    private final ToDoubleBiFunction<Plan, Double> ratePctPerMin;

    /** @param clause the clause that says when to stop */
    public Compression(String clause) {
        this(clause, (plan, consolidationMin) -> ratePctPerMin(plan, consolidationMin));
    }

    /** @param ratePctPerMin the strain rate, from the plan and the consolidation time in minutes */
    public Compression(String clause, ToDoubleBiFunction<Plan, Double> ratePctPerMin) {
        this(clause, ratePctPerMin, TRIAXIAL);
    }

    /** With other rules for its end, within the same limit of strain. */
    public Compression(String clause, Rules rules) {
        this(clause, Shear::ratePctPerMin, rules);
    }

    private Compression(String clause, ToDoubleBiFunction<Plan, Double> ratePctPerMin, Rules rules) {
        super(rules, END);
        this.clause = clause;
        this.ratePctPerMin = ratePctPerMin;
    }

    @Override
    protected String clause(Plan plan) {
        return clause;
    }

    @Override
    protected Command command(Plan plan, Memory memory) {
        double rate = memory.get(
                Slot.RATE_PCT_PER_MIN, ratePctPerMin.applyAsDouble(plan, memory.get(Slot.CONSOLIDATION_TIME_MIN)));
        double mmPerPct = memory.get(Slot.CONSOLIDATED_HEIGHT_MM) / 100;
        double originMm = memory.get(Slot.STEP_START_DISPLACEMENT_MM, memory.get(Slot.SHEAR_ORIGIN_MM));
        Limit end = new Limit(END, MountedRig.displacement(memory), null, originMm + LIMIT_STRAIN_PCT * mmPerPct);
        return Commands.consolidated(
                plan,
                memory,
                Map.of(Names.AXIAL_MOTOR, new Action.Move(rate * mmPerPct)),
                plan.drained(),
                List.of(end),
                logging(rate));
    }

    /** The first reading gives the report its P0, unless consolidation has done so. */
    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        boolean first = !memory.has(Slot.ORIGIN_LOAD_N) && !memory.has(Slot.PEAK_LOAD_N);
        return super.read(plan, first ? Piston.withStartLoad(plan, memory, gauges) : memory, gauges);
    }

    @Override
    protected double strainPct(Plan plan, Memory memory, Gauges gauges) {
        return 100
                * (gauges.displacementMm() - memory.get(Slot.STEP_START_DISPLACEMENT_MM))
                / memory.get(Slot.CONSOLIDATED_HEIGHT_MM);
    }

    /** The load that K0 consolidation has built up counts. */
    @Override
    protected double load(Memory memory, Gauges gauges) {
        return gauges.loadN() - memory.get(Slot.ORIGIN_LOAD_N, memory.get(Slot.STEP_START_LOAD_N));
    }

    @Override
    protected double kpaPerLoad(Plan plan) {
        return 1000 / plan.areaMm2();
    }
}
