package org.domeray.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the kernels' source to the rules of docs/architecture.md, each of which keeps a compiler's fault away. */
class KernelRulesTest {
    /** A definition starts in the first column: its qualifiers and type, its name and its parameters. */
    private static final Pattern FUNCTION = Pattern.compile(
            "(?m)^(?![#\\s}]|typedef|enum)([^(){};=]*(?:\\(\\([^{};]*?\\)\\))?[^(){};=]*?)\\b(\\w+)\\(([^{};]*)\\)\\s*\\{");

    private static final Pattern THREE_VECTOR =
            Pattern.compile("\\b(u?(char|short|int|long)|half|float|double)3\\s+(?!\\*)");

    /** An element of an array, or what a pointer may be one of, and what is assigned to it. */
    private static final Pattern ELEMENT = Pattern.compile("(?:\\]|[;{}]\\s*\\*\\w+)\\s*=(?!=)\\s*([^;]*);");

    private static String kernels() throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("kernels"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                all.append(Files.readString(file));
            }
        }
        return all.toString();
    }

    private static List<String> faultsOf(String text) {
        String source = text.replaceAll("//.*", "");
        List<MatchResult> functions = FUNCTION.matcher(source).results().toList();
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < functions.size(); i++) {
            MatchResult function = functions.get(i);
            if (!function.group(1).startsWith("INLINE ")
                    && THREE_VECTOR
                            .matcher(function.group(1) + function.group(3))
                            .find()) {
                faults.add(function.group(2) + " passes a 3-vector by value, and is not INLINE");
            }
            String body = source.substring(
                    function.start(),
                    i + 1 < functions.size() ? functions.get(i + 1).start() : source.length());
            Pattern temporary = temporariesOf(functions, body);
            ELEMENT.matcher(body)
                    .results()
                    .filter(element -> temporary.matcher(element.group(1)).find())
                    .forEach(element -> faults.add(function.group(2) + " assigns a whole struct: " + element.group(1)));
        }
        Stream.of(source.split(";"))
                .filter(statement -> statement.matches("(?s).*(\\bhash\\(|seed|MIX_BITS).*")
                        && statement.matches("(?s).*\\bas_u?int\\d*\\(.*"))
                .forEach(statement -> faults.add("a float's bits seed a random number: " + statement.strip()));
        return faults;
    }

    /**
     * A call that returns a struct, a literal, or a struct that is a variable of the function. Their types have
     * capitals.
     */
    private static Pattern temporariesOf(List<MatchResult> functions, String body) {
        String struct = "\\b(?!Lanes\\b)[A-Z][a-z]\\w*";
        Stream<String> calls = functions.stream()
                .filter(function -> function.group(1).matches("(?s).*" + struct + "\\s+"))
                .map(function -> "\\b" + function.group(2) + "\\([^;]*\\)$");
        Stream<String> variables = Pattern.compile(struct + " (\\w+)\\s*[=;,)]")
                .matcher(body)
                .results()
                .map(variable -> "(^|[?:] )" + variable.group(1) + "($| :)");
        return Pattern.compile(Stream.of(calls, variables, Stream.of("\\(" + struct + "\\)\\s*\\{"))
                .flatMap(patterns -> patterns)
                .collect(Collectors.joining("|")));
    }

    @Test
    void theKernelsKeepThem() throws IOException {
        String source = kernels();
        assertThat(FUNCTION.matcher(source).results().count())
                .as("every function is seen")
                .isEqualTo(source.lines()
                        .filter(line ->
                                line.matches("(INLINE|CALLABLE|NOINLINE|static|__kernel) .*\\(.*|(void|float4) .*"))
                        .count());
        assertThat(faultsOf(source)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALLABLE float3 f(float x) {\n}",
                "static __attribute__((noinline)) float f(const World *world,\n    int3 x) {\n}",
                "float f(const float3 x) {\n}",
                "INLINE void f(RayDifferential *all) {\n    all[1] = pixel_differential(world, centre, 0);\n}",
                "INLINE void f(Transform *one) {\n    *one = instance_transform(world, instance, 0.0f);\n}",
                "INLINE void f(Batch *batch) {\n    ShadowSample made = {0.0f, 1};\n    batch->shadow_samples[i] = made;\n}",
                "INLINE void f(Batch *batch) {\n    batch->shadow_samples[i] = (ShadowSample){0.0f, 1};\n}",
                "INLINE uint f(float t) {\n    return hash(ray->seed + as_uint(t), 1);\n}"
            })
    void eachPatternIsFound(String function) throws IOException {
        assertThat(faultsOf(kernels() + function)).hasSize(1);
    }
}
