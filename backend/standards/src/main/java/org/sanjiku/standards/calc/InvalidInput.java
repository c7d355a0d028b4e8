package org.sanjiku.standards.calc;

/** Input that is broken or physically impossible. The message names the place and the cause, for the person who gave it. */
public final class InvalidInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidInput(String message) {
        super(message);
    }

    /** The same complaint, inside a wider place such as a file or a specimen. */
    public InvalidInput in(String place) {
        return new InvalidInput(place + ": " + getMessage());
    }
}
