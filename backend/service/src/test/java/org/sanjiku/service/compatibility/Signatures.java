package org.sanjiku.service.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Describes what other code can use of a type, as lines of text, and finds where a type breaks such a description. */
final class Signatures {
    /** Code in another package can extend or implement the type. */
    private static final String OPEN = "open";

    private static final String CONSTANTS = "constants ";
    private static final Set<String> OF_EVERY_OBJECT =
            Set.of("toString[]", "hashCode[]", "equals[class java.lang.Object]");

    private final Class<?> type;
    private final Pattern usualPackages;

    Signatures(Class<?> type) {
        this.type = type;
        usualPackages = Pattern.compile("\\b(java\\.lang|java\\.util|" + Pattern.quote(type.getPackageName())
                + ")\\.(?=[A-Z])|org\\.sanjiku\\.");
    }

    static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    List<String> describe() {
        return describe(isOpen());
    }

    /** @param open whether to say which methods are final or abstract, which matters only to a subclass */
    private List<String> describe(boolean open) {
        List<String> lines = new ArrayList<>(List.of(heading()));
        if (isOpen()) {
            lines.add(OPEN);
        }
        if (type.isEnum()) {
            lines.add(CONSTANTS + String.join(" ", constants()));
        }
        Set<String> members = new TreeSet<>();
        for (Class<?> owner : ownTypes(type).toList()) {
            Stream.concat(Stream.ofNullable(owner.getGenericSuperclass()), Stream.of(owner.getGenericInterfaces()))
                    .map(Type::getTypeName)
                    .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)") && !isHiddenSupertype(name))
                    .forEach(name -> members.add("is " + name));
            Stream.of(owner.getDeclaredFields())
                    .filter(field -> isVisible(field.getModifiers()) && !field.isEnumConstant())
                    .forEach(field -> members.add(field(field)));
        }
        Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> isVisible(constructor.getModifiers()))
                .forEach(constructor -> members.add(modifiers(constructor, 0) + "new" + parameters(constructor)));
        methods().stream()
                .filter(method -> isVisible(method.getModifiers()) && isOurs(method.getDeclaringClass()))
                .filter(method -> !(type.isEnum() && method.getName().matches("values|valueOf") && isGenerated(method)))
                .forEach(method -> members.add(method(method, open)));
        members.stream().map(this::shorten).forEach(lines::add);
        return lines;
    }

    /** What code that was written against the recorded lines can no longer do. */
    List<String> breaks(List<String> recorded) {
        if (!isVisible(type)) {
            return List.of("is no longer public");
        }
        boolean wasOpen = recorded.contains(OPEN);
        List<String> today = describe(wasOpen);
        List<String> breaks = new ArrayList<>();
        for (String line : recorded) {
            if (line.startsWith(CONSTANTS) && type.isEnum()) {
                List<String> before = List.of(line.substring(CONSTANTS.length()).split(" "));
                List<String> kept =
                        constants().stream().filter(before::contains).toList();
                before.stream().filter(name -> !kept.contains(name)).forEach(name -> breaks.add("has lost " + name));
                if (!kept.equals(before.stream().filter(kept::contains).toList())) {
                    breaks.add("has reordered its constants from " + before + " to " + kept);
                }
            } else if (today.stream().noneMatch(now -> satisfies(now, line))) {
                breaks.add(line.equals(OPEN) ? "can no longer be extended" : "has lost or changed: " + line);
            }
        }
        if (wasOpen) {
            methods().stream()
                    .filter(method ->
                            Modifier.isAbstract(method.getModifiers()) && !isInheritedFromLibrary(method, recorded))
                    .map(method -> shorten(method(method, true)))
                    .filter(now ->
                            recorded.stream().noneMatch(line -> line.contains("abstract ") && satisfies(now, line)))
                    .forEach(now -> breaks.add("has a new abstract method: " + now));
        }
        return breaks;
    }

    /** A member may become public, and may stop being abstract. A method may stop being final. */
    private static boolean satisfies(String now, String recorded) {
        return Stream.of(recorded, recorded.replaceFirst("^protected ", ""))
                .flatMap(line -> Stream.of(line, line.replaceFirst("\\b(abstract|final) ", "")))
                .anyMatch(now::equals);
    }

    private static boolean isInheritedFromLibrary(Method method, List<String> recorded) {
        Class<?> owner = method.getDeclaringClass();
        return !isOurs(owner)
                && recorded.stream().anyMatch(line -> line.matches("is (.*[.$])?" + owner.getSimpleName() + "(<.*)?"));
    }

    private String heading() {
        String kind = type.isAnnotation()
                ? "annotation"
                : type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        boolean plainClass = kind.equals("class");
        return (Modifier.isProtected(type.getModifiers()) ? "protected " : "")
                + (plainClass && Modifier.isAbstract(type.getModifiers()) ? "abstract " : "")
                + (plainClass && type.isMemberClass() && !Modifier.isStatic(type.getModifiers()) ? "inner " : "")
                + shorten(variables(type.getTypeParameters()))
                + kind;
    }

    private boolean isOpen() {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isVisible(each.getModifiers())));
    }

    private List<String> constants() {
        return Stream.of(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
    }

    /** The declared and inherited ones, less those that are overridden. */
    private List<Method> methods() {
        Map<String, Method> nearest = new HashMap<>();
        Stream.concat(
                        ownTypes(type)
                                .filter(owner -> owner == type || !owner.isInterface())
                                .flatMap(owner -> Stream.of(owner.getDeclaredMethods())),
                        Stream.of(type.getMethods()))
                .filter(method -> !method.isSynthetic())
                .forEach(method -> nearest.putIfAbsent(method.getName() + List.of(method.getParameterTypes()), method));
        nearest.keySet().removeAll(OF_EVERY_OBJECT);
        return List.copyOf(nearest.values());
    }

    private static boolean isGenerated(Method method) {
        return method.getParameterCount() == 0
                || List.of(method.getParameterTypes()).equals(List.of(String.class));
    }

    /** The type and its supertypes in this project, superclasses first. */
    private static Stream<Class<?>> ownTypes(Class<?> type) {
        return type == null || !isOurs(type)
                ? Stream.empty()
                : Stream.concat(
                        Stream.concat(Stream.of(type), ownTypes(type.getSuperclass())),
                        Stream.of(type.getInterfaces()).flatMap(Signatures::ownTypes));
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("org.sanjiku.");
    }

    private boolean isHiddenSupertype(String name) {
        return ownTypes(type)
                .anyMatch(owner -> !isVisible(owner) && owner.getName().equals(name.replaceFirst("<.*", "")));
    }

    private static String field(Field field) {
        return modifiers(field, Modifier.FINAL) + field.getGenericType().getTypeName() + " " + field.getName();
    }

    private static String method(Method method, boolean open) {
        return modifiers(method, open ? Modifier.FINAL | Modifier.ABSTRACT : 0)
                + variables(method.getTypeParameters())
                + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
    }

    /** Public is left unsaid. */
    private static String modifiers(Member member, int alsoShown) {
        String words = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC | alsoShown));
        return (isVisible(member.getModifiers()) ? "" : "package-private ") + (words.isEmpty() ? "" : words + " ");
    }

    private static String parameters(Executable executable) {
        String checked = Stream.of(executable.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(Class::getName)
                .sorted()
                .collect(joining(", "));
        return "(" + names(executable.getGenericParameterTypes(), ", ") + (executable.isVarArgs() ? "...)" : ")")
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
                        .collect(joining(", ", "<", "> "));
    }

    private static String names(Type[] types, String separator) {
        return Stream.of(types).map(Type::getTypeName).collect(joining(separator));
    }

    private String shorten(String line) {
        return usualPackages.matcher(line).replaceAll("");
    }
}
