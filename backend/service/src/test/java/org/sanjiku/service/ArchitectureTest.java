package org.sanjiku.service;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries that docs/architecture.md describes. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.sanjiku");

    @ParameterizedTest
    @CsvSource({
        "protocol, tools.jackson.. com.fasterxml.jackson..",
        "agent, org.sanjiku.protocol.. com.ghgande.. com.fazecast.. tools.jackson.. com.fasterxml.jackson.. org.snakeyaml.. org.slf4j..",
        "simulator, com.ghgande..",
        "standards, org.sanjiku.protocol.. org.hipparchus.."
    })
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        String own = "org.sanjiku." + module + "..";
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage((own + " java.. javax.net.. org.jspecify.. " + allowed).split(" ", -1))
                .check(ALL);
    }

    @Test
    void theStandardsTouchNoFileNetworkOrClock() {
        noClasses()
                .that()
                .resideInAPackage("org.sanjiku.standards..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..", "java.time..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(System.class)
                .check(ALL);
    }

    @Test
    void onlyTheDemoAndRehearsalsKnowOfAgentsAndSimulations() {
        noClasses()
                .that()
                .resideInAPackage("org.sanjiku.service..")
                .and()
                .resideOutsideOfPackages("..demo..", "..rehearsal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.sanjiku.agent..", "org.sanjiku.simulator..")
                .check(ALL);
    }

    @Test
    void readingFilesAndRenderingReportsNeedNoSpringAndNoDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.sanjiku.service.exchange..",
                        "org.sanjiku.service.export..",
                        "org.sanjiku.service.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "java.sql..", "jakarta..")
                .check(ALL);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.sanjiku.(*).(*)..").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(ALL).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }
}
