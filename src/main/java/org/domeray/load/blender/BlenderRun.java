package org.domeray.load.blender;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.io.ExternalProgram;
import org.domeray.io.Resources;
import org.domeray.io.TempFolder;
import org.jspecify.annotations.Nullable;

/** One run of the script. What it wrote lies in a temporary folder until this is closed. */
final class BlenderRun implements AutoCloseable {
    /** In the jar's {@code blender/}. */
    static final List<String> SCRIPTS = List.of(
            "main.py",
            "assets.py",
            "baking.py",
            "camera.py",
            "capture.py",
            "colors.py",
            "engine.py",
            "keyframes.py",
            "lamps.py",
            "materials.py",
            "media.py",
            "volumes.py",
            "meshes.py",
            "nodes.py",
            "notes.py",
            "objects.py",
            "pictures.py",
            "scatter.py",
            "settings.py",
            "shaders.py",
            "shapes.py",
            "terms.py",
            "world.py",
            "writers.py");

    private static final String REMEDY =
            "Install Blender 3.4 or later from blender.org, or name its program with --blender";
    private static final Path ON_MACOS = Path.of("/Applications/Blender.app");
    /** Plain, gzip and Zstandard. */
    private static final List<String> SIGNATURES = List.of("424c454e444552", "1f8b", "28b52ffd");

    private final TempFolder folder = new TempFolder();

    private BlenderRun() {}

    /** {@code assets} is the name of the folder in which the scene will look for them. */
    static BlenderRun of(Path blend, String assets, BlenderOptions options) {
        requireBlend(blend);
        ExternalProgram blender = program(options.program());
        BlenderRun run = new BlenderRun();
        try {
            run.start(blender, blend, assets, options);
            return run;
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }

    private static void requireBlend(Path blend) {
        try (InputStream in = Files.newInputStream(blend)) {
            String start = HexFormat.of().formatHex(in.readNBytes(7));
            if (SIGNATURES.stream().noneMatch(start::startsWith)) {
                throw new InputException(blend + ": this is not a Blender file. Name a .blend, or copy it again");
            }
        } catch (IOException e) {
            throw new InputException(
                    blend + ": cannot read it: " + Failures.reason(e) + ". Check its name and permissions", e);
        }
    }

    private static ExternalProgram program(@Nullable Path named) {
        ExternalProgram usual = new ExternalProgram("blender", REMEDY);
        if (named == null && (usual.isInstalled() || !Files.isDirectory(ON_MACOS))) {
            usual.require();
            return usual;
        }
        Path given = requireNonNullElse(named, ON_MACOS);
        return Stream.of("", "blender", "blender.exe", "Contents/MacOS/Blender")
                .map(given::resolve)
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .map(file -> new ExternalProgram(file.toAbsolutePath().toString(), REMEDY))
                .findFirst()
                .or(() -> Optional.of(new ExternalProgram(given.toString(), REMEDY))
                        .filter(onPath -> !given.isAbsolute() && onPath.isInstalled()))
                .orElseThrow(() -> new InputException(
                        "--blender: " + given + " is not a program. Name Blender's own, or its folder"));
    }

    static String script(String name) {
        return Resources.text("/blender/" + name);
    }

    private void start(ExternalProgram blender, Path blend, String assets, BlenderOptions options) {
        SCRIPTS.forEach(name -> folder.write(name, script(name)));
        folder.write(
                "request",
                String.join(
                        "\0",
                        blend.toAbsolutePath().toString(),
                        assets,
                        Boolean.toString(options.dome()),
                        Boolean.toString(options.runScripts()),
                        Integer.toString(options.bakeSize())));
        ExternalProgram.Result result = blender.run(
                List.of(
                        "--background",
                        "--factory-startup",
                        "-noaudio",
                        options.runScripts() ? "--enable-autoexec" : "--disable-autoexec",
                        "--python-exit-code",
                        "1",
                        "--python",
                        folder.resolve("main.py").toAbsolutePath().toString()),
                Path.of(""),
                "");
        if (!lines("refusal").isEmpty()) {
            throw new InputException(blend + ": " + lines("refusal").get(0));
        }
        if (!lines("failure").isEmpty()) {
            throw new ResourceException(blend + ": " + lines("failure").get(0));
        }
        if (result.status() != 0 || !Files.exists(folder.resolve("scene"))) {
            String last = (result.out() + "\n" + result.err()).strip().lines().reduce("", (earlier, later) -> later);
            throw new InputException(blend + ": " + blender.name() + " ended with status " + result.status()
                    + " before the shot was imported" + (last.isEmpty() ? "" : " (" + last.strip() + ")")
                    + ". See whether it opens and renders the file, or name a newer one with --blender");
        }
    }

    private List<String> lines(String name) {
        try {
            return Files.exists(folder.resolve(name)) ? Files.readAllLines(folder.resolve(name)) : List.of();
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    String scene() {
        return String.join("\n", lines("scene")) + "\n";
    }

    /** Each has a digest of its contents in its name. */
    List<Path> assets() {
        return lines("assets").stream().map(folder::resolve).toList();
    }

    /** What did not carry over, a line for each. */
    List<String> notes() {
        return lines("notes");
    }

    /** The pictures, libraries and caches that the file names, whether they exist or not. */
    List<String> sources() {
        return lines("sources");
    }

    @Override
    public void close() {
        folder.close();
    }
}
