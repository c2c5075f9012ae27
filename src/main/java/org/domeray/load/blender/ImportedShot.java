package org.domeray.load.blender;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.domeray.io.AtomicFile;
import org.domeray.io.TextFile;

/**
 * An imported scene, and the folder of assets beside it. An asset's name follows from its contents, so a new import adds its own
 * beside the old ones. Replacing the scene file then switches from one whole import to the other.
 */
public final class ImportedShot {
    private static final String SEAL =
            "# Imported from Blender. Make changes in a scene that includes this one. Digest: ";
    private static final Pattern ASSET = Pattern.compile("[\\w.-]+-[0-9a-f]{12}\\.\\w+");

    private final Path scene;
    private final Path folder;

    public ImportedShot(Path scene) {
        this.scene = scene;
        folder = scene.resolveSibling(TextFile.stem(scene) + "_assets");
    }

    public Path folder() {
        return folder;
    }

    /** Whether importing would destroy what a person wrote. */
    public boolean hasChanges() {
        String[] parts = text().replace("\r\n", "\n").split("\n", 2);
        return scene.toFile().length() > 0 && !(parts.length == 2 && parts[0].equals(SEAL + digest(parts[1])));
    }

    private String text() {
        try {
            return TextFile.read(scene);
        } catch (IOException e) {
            return "";
        }
    }

    static String digest(String text) {
        CRC32C sum = new CRC32C();
        sum.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    /**
     * Imports a file, and returns what did not carry over.
     *
     * @param check gets the new scene under a temporary name, and throws to keep the old one
     */
    public List<String> replaceWith(Path blend, BlenderOptions options, Consumer<Path> check) {
        try (BlenderRun run = start(blend, options)) {
            commit(run, check);
            return run.notes();
        }
    }

    BlenderRun start(Path blend, BlenderOptions options) {
        AtomicFile.requireWritable(scene);
        return BlenderRun.of(blend, String.valueOf(folder.getFileName()), options);
    }

    void commit(BlenderRun run, Consumer<Path> check) {
        Set<Path> stale = ASSET.matcher(text())
                .results()
                .map(name -> folder.resolve(name.group()))
                .collect(Collectors.toCollection(HashSet::new));
        List<Path> added = new ArrayList<>();
        AtomicFile file = new AtomicFile(scene);
        try {
            for (Path asset : run.assets()) {
                Path target = folder.resolve(asset.getFileName());
                stale.remove(target);
                if (!Files.exists(target)) {
                    added.add(target);
                }
                if (!Files.exists(target) || Files.mismatch(asset, target) >= 0) {
                    AtomicFile.copy(asset, target);
                }
            }
            String text = run.scene();
            file.append((SEAL + digest(text) + "\n" + text).getBytes(StandardCharsets.UTF_8));
            check.accept(file.temporary());
            file.commit();
            added.clear();
            stale.forEach(old -> old.toFile().delete());
        } catch (IOException e) {
            throw file.failure(e);
        } finally {
            file.discard();
            added.forEach(unused -> unused.toFile().delete());
        }
    }
}
