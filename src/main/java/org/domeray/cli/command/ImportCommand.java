package org.domeray.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.domeray.cli.option.BlenderFlags;
import org.domeray.error.InputException;
import org.domeray.io.TextFile;
import org.domeray.load.SceneLoader;
import org.domeray.load.blender.ImportedShot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray import}. */
@Command(name = "import", description = "Turn a Blender shot into a scene that needs no Blender.", sortOptions = false)
public final class ImportCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "BLEND", description = "A .blend file. It is never written to.")
    Path blend = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "SCENE",
            description = "The scene to write. Its assets go in a folder beside it. Default: <name>.yaml")
    @Nullable
    Path output;

    @Mixin
    BlenderFlags flags = new BlenderFlags();

    @Option(names = "--force", description = "Replace the scene even if it has changes of your own.")
    boolean force;

    @Override
    public Integer call() {
        Path scene = output != null ? output : Path.of(TextFile.stem(blend) + ".yaml");
        if (!scene.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml")) {
            throw new InputException(scene + ": the scene is YAML; end its name in .yaml");
        }
        ImportedShot shot = new ImportedShot(scene);
        if (!force && Files.isRegularFile(scene) && shot.hasChanges()) {
            throw new InputException(
                    scene + ": importing would lose what you wrote here. Move your changes to a scene with 'include: "
                            + scene.getFileName() + "' and add --force, or choose another name");
        }
        List<String> warnings = new ArrayList<>();
        List<String> notes =
                shot.replaceWith(blend, flags.options(), written -> warnings.addAll(check(written, scene)));
        warn(notes.stream().map(note -> blend + ": " + note).toList());
        warn(warnings);
        out().println("Saved: " + scene
                + (Files.isDirectory(shot.folder()) ? ", with its assets in " + shot.folder() : ""));
        return 0;
    }

    private List<String> check(Path written, Path scene) {
        try {
            return SceneLoader.load(written, List.of()).warnings();
        } catch (InputException e) {
            String reason =
                    String.valueOf(e.getMessage()).replaceFirst(Pattern.quote(written.toString()) + "[:\\d]* ", "");
            throw new InputException(
                    blend + ": " + scene + " is not written, as it would be refused: " + reason
                            + ". Change that in Blender",
                    e);
        }
    }
}
