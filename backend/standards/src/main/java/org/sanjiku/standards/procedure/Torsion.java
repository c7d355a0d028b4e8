package org.sanjiku.standards.procedure;

import java.util.Optional;
import org.sanjiku.protocol.Command;
import org.sanjiku.standards.reduction.Stage;

/**
 * The shear step of JGS 0551.
 *
 * @deprecated the method's package holds it; take it from its {@link Procedure#steps()}
 */
@Deprecated
public final class Torsion extends Step {
    private final Step step = MethodRegistry.withCode("JGS0551").procedure().step(Shear.NAME);

    public Torsion() {
        super(Shear.NAME, Stage.SHEAR);
    }

    @Override
    protected Command command(Plan plan, Memory memory) {
        return step.command(plan, memory);
    }

    @Override
    protected Decision read(Plan plan, Memory memory, Gauges gauges) {
        return step.read(plan, memory, gauges);
    }

    @Override
    protected boolean endsNormallyAt(String limit) {
        return step.endsNormallyAt(limit);
    }

    @Override
    protected boolean logsAsChosen() {
        return step.logsAsChosen();
    }

    @Override
    protected Optional<Shortcut> shortcut(Plan plan, Memory memory) {
        return step.shortcut(plan, memory);
    }
}
