package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Set;
import org.sanjiku.standards.calc.Text;
import org.sanjiku.standards.delivery.FileKinds;
import org.sanjiku.standards.method.Method;

/**
 * All that the product knows of one test method. Shared code asks here, and never tests a method's code. Nothing has a default,
 * so a new method that leaves out a fact does not compile.
 *
 * <p>The package of its {@link #method()} also holds {@code messages_en.properties} and {@code messages_ja.properties}.
 */
public interface RunnableMethod {
    /** How its readings are reduced, checked and reported. */
    Method method();

    MethodFacts facts();

    Procedure procedure();

    /** The settings that its plans may have. */
    Set<Setting> settings();

    /**
     * Fills in its defaults.
     *
     * @throws PlanError if the choices contradict one another
     */
    void complete(PlanDraft draft);

    /** Objects where the plan would deviate from the standard. */
    void check(Plan plan, PlanCheck check);

    /** The clause that sets the rate of shear. */
    String rateClause(Plan plan);

    /** The lowest lateral stress that the specimen may have before shear. */
    double leastLateralKpa(Plan plan);

    /** The light confinement that comes before that stress. */
    double seatingStressKpa(Plan plan);

    /** The channels that its steps and its report read. */
    List<String> channels(Plan plan);

    RigNeeds needs(Plan plan);

    Forecast.Times usualTimes(Plan plan);

    FormLayout form();

    /** The plan's stresses and choices, in a few words each. */
    List<Text> describe(Plan plan);

    LiveLayout live();

    FileKinds files();
}
