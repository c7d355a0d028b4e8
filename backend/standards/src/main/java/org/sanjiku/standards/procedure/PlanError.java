package org.sanjiku.standards.procedure;

/** A plan that makes no sense. The message says what the field must be. */
public final class PlanError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String field;

    public PlanError(String field, String message) {
        super(message);
        this.field = field;
    }

    /** In snake case, as in {@code suction_kpa}. */
    public String field() {
        return field;
    }
}
