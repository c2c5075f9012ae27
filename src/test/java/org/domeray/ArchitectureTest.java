package org.domeray;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.domeray");

    @Test
    void packagesHaveNoCycles() {
        SlicesRuleDefinition.slices()
                .matching("org.domeray.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void onlyDeviceKnowsAparapi() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("org.domeray.device")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.aparapi..")
                .check(CLASSES);
    }

    /** Each package may use only those above it in the table of docs/architecture.md, which names them all. */
    @Test
    void dependenciesRunAsDocumented() throws IOException {
        List<String> order = Pattern.compile("(?m)^\\| `([a-z]+)` \\|")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
        assertThat(CLASSES.getPackage("org.domeray").getSubpackages())
                .extracting(sub -> sub.getRelativeName())
                .containsExactlyInAnyOrderElementsOf(order);
        for (int i = 0; i + 1 < order.size(); i++) {
            String[] below = order.stream()
                    .skip(i + 1)
                    .map(name -> "org.domeray." + name + "..")
                    .toArray(String[]::new);
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideInAPackage("org.domeray." + order.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(below)
                    .check(CLASSES);
        }
    }

    @Test
    void hierarchiesKnowBoxesNotScenes() {
        ArchRuleDefinition.classes()
                .that()
                .resideInAPackage("org.domeray.bvh")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.domeray.bvh", "java..", "")
                .check(CLASSES);
    }
}
