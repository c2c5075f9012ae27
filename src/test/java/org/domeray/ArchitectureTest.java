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
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final Path SOURCE = Path.of("src/main/java/org/domeray");
    private static final int MOST_FILES = 20;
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

    @Test
    void everyPackageIsSmallAndSaysWhatBelongsInIt() throws IOException {
        assertThat(packagesUnder(SOURCE)).isNotEmpty().allSatisfy((folder, files) -> {
            assertThat(files).as(folder).isLessThanOrEqualTo(MOST_FILES);
            assertThat(SOURCE.resolve(folder).resolve("package-info.java"))
                    .content()
                    .startsWith("/**");
        });
    }

    @Test
    void testsMirrorTheSourceAndTheKernels() throws IOException {
        // These hold what tests share, benchmarks, the example scenes' assets, the denoiser's training set, and checks
        // of a release as a whole.
        Set<String> own = Set.of("", "bench", "scenes", "training", "release");
        assertThat(packagesUnder(Path.of("src/test/java/org/domeray")))
                .isNotEmpty()
                .allSatisfy((folder, files) -> {
                    assertThat(files).as(folder).isLessThanOrEqualTo(MOST_FILES);
                    if (!own.contains(folder)) {
                        assertThat(folder.startsWith("kernels") ? Path.of(folder) : SOURCE.resolve(folder))
                                .isDirectory();
                    }
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"camera", "film", "geometry", "light", "material", "sky", "volume"})
    void aTopicHasOneNameInEveryLayer(String topic) {
        assertThat(List.of(SOURCE.resolve("scene"), SOURCE.resolve("load"), SOURCE.resolve("pack"), Path.of("kernels")))
                .allSatisfy(layer -> assertThat(layer.resolve(topic)).isNotEmptyDirectory());
    }

    /** The number of Java files in each folder that has any. */
    private static Map<String, Long> packagesUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(".java"))
                    .collect(Collectors.groupingBy(
                            file -> root.relativize(file.getParent()).toString(), Collectors.counting()));
        }
    }
}
