package org.sanjiku.service;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.Outside;
import org.sanjiku.standards.Methods;
import org.sanjiku.standards.calibration.Tolerance;
import org.sanjiku.standards.procedure.AnisotropicConsolidation;
import org.sanjiku.standards.procedure.Compression;
import org.sanjiku.standards.procedure.FilterPreparation;
import org.sanjiku.standards.procedure.Forecast;
import org.sanjiku.standards.procedure.K0Consolidation;
import org.sanjiku.standards.procedure.Plan;
import org.sanjiku.standards.procedure.PlanCheck;
import org.sanjiku.standards.procedure.Procedure;
import org.sanjiku.standards.procedure.Setting;
import org.sanjiku.standards.procedure.Step;
import org.sanjiku.standards.procedure.SuctionConsolidation;
import org.sanjiku.standards.procedure.Torsion;
import org.sanjiku.standards.procedure.Unloading;
import org.sanjiku.standards.reduction.Option;

/** A method's facts stand in its own package, and shared code asks for them. */
class MethodPackagesTest {
    /** A method's code or a data sheet's, or the number alone, in a string. */
    private static final Pattern CODE = Pattern.compile("JGS0\\d{3}|[\"'](B?05\\d\\d|A1216)\\b");

    /** The method of a request that names none, and the schema that several methods' sheets share. */
    private static final List<String> ALLOWED = List.of("String DEFAULT_METHOD = ", "Schema TRIAXIAL = ");

    private static List<String> codesIn(String source) {
        return Stream.of(source.replaceAll("(?ms)^\\s*/\\*.*?\\*/|^\\s*//.*?$", "")
                        .split(";", -1))
                .filter(statement ->
                        CODE.matcher(statement).find() && ALLOWED.stream().noneMatch(statement::contains))
                .map(String::strip)
                .toList();
    }

    @Test
    void sharedSourceNamesNoMethod() throws IOException {
        List<String> found = new ArrayList<>();
        int read = 0;
        for (String module : List.of("backend", "rig-agent", "frontend/src")) {
            try (Stream<Path> files = Files.walk(Outside.ROOT.resolve(module))) {
                for (Path file : files.toList()) {
                    String path = Outside.ROOT.relativize(file).toString().replace('\\', '/');
                    // The demo's series are data, and a deprecated class only points to its method's package.
                    if (path.matches(".*/src/main/.*\\.(java|html|js)")
                            && !path.matches(".*/(jgs\\d+|demo)/.*")
                            && !Files.readString(file).contains("\n@Deprecated\n")) {
                        codesIn(Files.readString(file)).forEach(statement -> found.add(path + ": " + statement));
                        read++;
                    }
                }
            }
        }
        assertThat(read).isGreaterThan(400);
        assertThat(found).isEmpty();
    }

    @Test
    void theSearchFindsACodeHoweverItIsWritten() {
        assertThat(
                        codesIn(
                                "a.equals(\"JGS0524\"); b.contains(\"0551\"); c(\"B0525\");\n/** JGS0527 */ d(\"JGS 0524 5.1\");"))
                .hasSize(3);
    }

    @Test
    void sharedCodeDoesNotUseAMethodsPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..standards.jgs*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..standards.jgs*")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.sanjiku"));
    }

    @Test
    void anUnknownMethodIsAnErrorAndNeverTakesAnothersFacts() {
        Plan plan = new Plan(50, 100, 100, 0, 0, 0, 0, "JGS0560", Set.of(Option.DRAINED), Map.of(), Map.of());

        assertThat(List.<ThrowingCallable>of(
                        plan::channels,
                        () -> PlanCheck.of(plan),
                        () -> Forecast.minutes(plan),
                        () -> Setting.TARGET_B.appliesTo("JGS0560"),
                        new Tolerance("JGS0560", 50, 0, 100)::clause))
                .allSatisfy(call -> assertThatThrownBy(call).hasMessage("JGS0560 is not a known method"));
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedListsOfStepsStillMakeTheirProcedures() {
        Function<Procedure, List<String>> names =
                procedure -> procedure.steps().stream().map(Step::name).toList();
        List<Step> compression = List.of(new Compression("5"));

        assertThat(names.apply(Procedure.of(K0Consolidation.steps(), compression, Unloading.steps())))
                .isEqualTo(names.apply(Methods.procedure("JGS0525")));
        assertThat(names.apply(Procedure.of(
                        FilterPreparation.steps(), SuctionConsolidation.steps(), compression, Unloading.steps())))
                .isEqualTo(names.apply(Methods.procedure("JGS0527")));
        assertThat(names.apply(
                        Procedure.of(AnisotropicConsolidation.steps(), List.of(new Torsion()), Unloading.steps())))
                .isEqualTo(names.apply(Methods.procedure("JGS0551")));
    }
}
