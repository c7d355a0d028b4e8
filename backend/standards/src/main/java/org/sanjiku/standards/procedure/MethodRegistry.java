package org.sanjiku.standards.procedure;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The methods that {@code META-INF/services} lists as {@link RunnableMethod}s, in that order. */
public final class MethodRegistry {
    private static final List<RunnableMethod> ALL =
            ServiceLoader.load(RunnableMethod.class, RunnableMethod.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
    private static final Map<String, RunnableMethod> BY_CODE = ALL.stream()
            .collect(Collectors.toUnmodifiableMap(each -> each.method().code(), each -> each));

    private MethodRegistry() {}

    public static List<RunnableMethod> all() {
        return ALL;
    }

    /** @throws IllegalArgumentException if no method has this code */
    public static RunnableMethod withCode(String code) {
        RunnableMethod method = BY_CODE.get(code);
        if (method == null) {
            throw new IllegalArgumentException(code + " is not a known method");
        }
        return method;
    }
}
