package org.sanjiku.standards;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.jgs0522.CuProcedure;
import org.sanjiku.standards.jgs0522.CuTriaxial;
import org.sanjiku.standards.jgs0524.CdProcedure;
import org.sanjiku.standards.jgs0524.CdTriaxial;
import org.sanjiku.standards.jgs0525.K0Procedure;
import org.sanjiku.standards.jgs0525.K0Triaxial;
import org.sanjiku.standards.jgs0527.UnsaturatedProcedure;
import org.sanjiku.standards.jgs0527.UnsaturatedTriaxial;
import org.sanjiku.standards.jgs0551.TorsionProcedure;
import org.sanjiku.standards.jgs0551.TorsionalShear;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.Procedure;

/** Every method that can be run, reduced and reported. */
public final class Methods {
    private static final List<Method> ALL = List.of(
            new CuTriaxial(false),
            new CuTriaxial(true),
            new CdTriaxial(),
            new K0Triaxial(),
            new UnsaturatedTriaxial(),
            new TorsionalShear());

    private Methods() {}

    public static List<Method> all() {
        return ALL;
    }

    /** @throws IllegalArgumentException if the code is no method's */
    public static Procedure procedure(String code) {
        return switch (code) {
            case "JGS0522", "JGS0523" -> CuProcedure.PROCEDURE;
            case CdTriaxial.CODE -> CdProcedure.PROCEDURE;
            case "JGS0525" -> K0Procedure.PROCEDURE;
            case "JGS0527" -> UnsaturatedProcedure.PROCEDURE;
            case "JGS0551" -> TorsionProcedure.PROCEDURE;
            default -> throw new IllegalArgumentException(code + " has no procedure");
        };
    }

    /** @throws InvalidInput listing the codes, if this is none of them */
    public static Method withCode(String code) {
        String compact = code.replace(" ", "").toUpperCase(Locale.ROOT);
        return ALL.stream()
                .filter(method -> method.code().equals(compact))
                .findFirst()
                .orElseThrow(() -> new InvalidInput("the method '" + code + "' is not known; use "
                        + ALL.stream().map(Method::code).collect(Collectors.joining(", "))));
    }
}
