package org.sanjiku.service.rehearsal;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sanjiku.protocol.Names;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Material;
import org.sanjiku.simulator.Sensor;
import org.sanjiku.simulator.Shape;
import org.sanjiku.standards.procedure.Memory;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.Progress;
import org.sanjiku.standards.procedure.Task;
import org.sanjiku.standards.reduction.SoilType;

/** What an operator would do to a simulated rig with their hands. */
public final class Hands {
    private static final String WIPING = "filter_wiping";

    /** JGS 0527 5.3 c) */
    private static final double PLACE_AT_KPA = -30;

    /** In speed for each N or N·m that a person sees on the gauge. */
    private static final Map<String, Double> GAINS = Map.of(Names.AXIAL_MOTOR, 0.05, Names.TORSION_MOTOR, 0.005);

    private final Apparatus apparatus;
    private final Set<String> following = new HashSet<>();
    private String step = "";

    public Hands(Apparatus apparatus) {
        this.apparatus = apparatus;
    }

    public static Shape shape(Plan plan) {
        return new Shape(plan.diameterMm(), plan.innerDiameterMm(), plan.heightMm());
    }

    public static Material material(SoilType soil) {
        return switch (soil) {
            case CLAY -> Material.CLAY;
            case SILT -> Material.SILT;
            case SAND -> Material.SAND;
        };
    }

    /** The soil that the plan names, or else the one that the apparatus was made with. */
    public Material material(Plan plan) {
        return SoilType.among(plan.options()).map(Hands::material).orElse(apparatus.usual());
    }

    public void mount(Plan plan, long seed) {
        if (plan.unsaturated()) {
            apparatus.fitFilter(material(plan), shape(plan), seed);
        } else {
            apparatus.mount(material(plan), shape(plan), seed);
        }
    }

    /** Whether a checklist has been worked through. A wiped filter takes a while to dry. */
    public static boolean isDone(Progress progress) {
        return !progress.step().equals(WIPING)
                || (progress.reason() != null && !progress.reason().key().equals("event.checklist"))
                || progress.memory().numbers().containsKey(Memory.Slot.AWAITS_HANDS);
    }

    public void work(List<Task> tasks) {
        for (Task task : tasks) {
            if (task.part() != null) {
                following.remove(task.part());
                if (task.value() == Task.FOLLOW) {
                    following.add(task.part());
                } else {
                    apparatus.setByHand(task.part(), task.value());
                }
            }
        }
    }

    /** The step that the rig has been given. */
    public void see(String newStep) {
        step = newStep;
    }

    /** For each control cycle. */
    public void attend() {
        if (step.equals(WIPING)) {
            apparatus.wipeFilter();
        }
        if (step.equals("initial_suction")
                || (step.equals(WIPING) && apparatus.truth(Sensor.PORE_PRESSURE_KPA) < PLACE_AT_KPA - 1)) {
            apparatus.placeOnFilter();
        }
        for (String motor : following) {
            double left = motor.equals(Names.AXIAL_MOTOR)
                    ? apparatus.truth(Sensor.AXIAL_LOAD_N)
                    : apparatus.truth(Sensor.TORQUE_NM);
            double fastest = motor.equals(Names.AXIAL_MOTOR) ? 5 : 0.02;
            apparatus.setByHand(motor, Math.max(-fastest, Math.min(fastest, -requireNonNull(GAINS.get(motor)) * left)));
        }
    }
}
