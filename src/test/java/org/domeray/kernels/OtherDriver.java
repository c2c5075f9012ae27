package org.domeray.kernels;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.domeray.Stage;

/** The OpenCL compilers of {@code make test-drivers}. A process that is started for one sees no other. */
public enum OtherDriver {
    /** It runs work items in vector lanes, as a GPU does. */
    INTEL,
    POCL,
    /** Rusticl on llvmpipe. The same compiler drives AMD's and Intel's GPUs. */
    MESA;

    private static final Path FOLDER = Path.of(System.getProperty("drivers", ""));
    private static final String RUSTICL = "/etc/OpenCL/vendors/rusticl.icd";

    /** A command that runs another where Mesa and Java are, as in a container. It must see this folder and /tmp. */
    private static final String MESA_PREFIX = System.getProperty("mesa", "").strip();

    public static Stream<OtherDriver> present() {
        return Stream.of(values())
                .filter(driver -> driver != MESA || !MESA_PREFIX.isEmpty() || Files.exists(Path.of(RUSTICL)));
    }

    private List<String> launcher() {
        List<String> words = new ArrayList<>(
                this == MESA && !MESA_PREFIX.isEmpty() ? List.of(MESA_PREFIX.split("\\s+")) : List.of());
        words.add("env");
        words.addAll(
                switch (this) {
                    case INTEL ->
                        List.of(
                                "OCL_ICD_VENDORS=" + FOLDER.resolve("intel/etc/OpenCL/vendors"),
                                "LD_LIBRARY_PATH=" + FOLDER.resolve("intel/lib"));
                    case POCL -> List.of("OCL_ICD_VENDORS=" + FOLDER.resolve("pocl/etc/OpenCL/vendors"));
                    // Without nopt, llvmpipe takes many minutes to compile a kernel.
                    case MESA ->
                        List.of(
                                "OCL_ICD_VENDORS=" + RUSTICL,
                                "RUSTICL_ENABLE=llvmpipe",
                                "RUSTICL_DEVICE_TYPE=gpu",
                                "GALLIVM_PERF=nopt");
                });
        return words;
    }

    /** Makes the next runs in a folder see this machine's PoCL too. */
    public static void showIntelBesidePocl(Path folder) throws IOException {
        Path vendors = Files.createDirectories(folder.resolve("vendors"));
        Files.copy(Path.of("/etc/OpenCL/vendors/pocl.icd"), vendors.resolve("pocl.icd"));
        try (Stream<Path> files = Files.list(FOLDER.resolve("intel/etc/OpenCL/vendors"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, vendors.resolve(file.getFileName()));
            }
        }
    }

    /** Runs a main class of the jar or the tests, with nothing remembered. The folder's kernels replace the jar's. */
    public Stage.Outcome run(Path folder, Class<?> main, Object... args) throws IOException, InterruptedException {
        List<String> command = launcher();
        if (Files.isDirectory(folder.resolve("vendors"))) {
            command.add("OCL_ICD_VENDORS=" + folder.resolve("vendors"));
        }
        command.addAll(List.of(
                "XDG_CACHE_HOME=" + folder.resolve("cache"),
                "java",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "-cp",
                String.join(File.pathSeparator, folder.toString(), "target/domeray.jar", "target/test-classes"),
                main.getName()));
        Stream.of(args).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        process.waitFor(15, TimeUnit.MINUTES);
        return new Stage(folder).await(process);
    }
}
