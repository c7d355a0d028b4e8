package org.sanjiku.service.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writes target/signatures.txt. It runs only when it is named, in a release's checkout: see docs/compatibility.md. */
class SignaturesRecorder {
    @Test
    void recordsEveryPublicType() throws IOException {
        List<String> lines = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.sanjiku").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(Signatures::isVisible)
                        .sorted(Comparator.comparing(Class::getName))
                        .flatMap(type -> Stream.concat(
                                Stream.of("== " + type.getName()), new Signatures(type).describe().stream()))
                        .toList();
        for (String module : List.of("protocol", "agent", "simulator", "standards", "service")) {
            assertThat(lines).anyMatch(line -> line.startsWith("== org.sanjiku." + module + "."));
        }
        Files.writeString(Path.of("target", "signatures.txt"), String.join("\n", lines) + "\n");
    }
}
