package org.sanjiku.standards;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sanjiku.standards.calc.InvalidInput;
import org.sanjiku.standards.calc.Sentence;
import org.sanjiku.standards.method.Method;
import org.sanjiku.standards.procedure.MethodRegistry;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.RunnableMethod;

/** Every method that can be run, reduced and reported. */
public final class Methods {
    private static final List<Method> ALL =
            MethodRegistry.all().stream().map(RunnableMethod::method).toList();

    private Methods() {}

    public static List<Method> all() {
        return ALL;
    }

    /** @throws IllegalArgumentException if the code is no method's */
    public static Procedure procedure(String code) {
        return MethodRegistry.withCode(code).procedure();
    }

    /** @throws InvalidInput listing the codes, if this is none of them */
    public static Method withCode(String code) {
        String compact = code.replace(" ", "").toUpperCase(Locale.ROOT);
        return ALL.stream()
                .filter(method -> method.code().equals(compact))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(Sentence.of(
                        "plan.unknown_method",
                        code,
                        ALL.stream().map(Method::code).collect(Collectors.joining(", ")))));
    }
}
