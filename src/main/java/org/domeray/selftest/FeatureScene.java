package org.domeray.selftest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.domeray.io.Resources;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;

/** Small scenes that between them use every feature of the kernel, and every slot of a texture. */
public enum FeatureScene {
    SURFACES("glass, lamps, alpha, motion blur and the denoiser's passes"),
    SKY("stars, air, lenses and levels of detail"),
    TEXTURES("every texture, sheen, thin glass, and the variance layer"),
    SPACE("an eclipse, point sources, rings, fades, the Milky Way, lines and labels"),
    VOLUMES("grids, fog, transfer functions and stars among them");

    private static final List<String> ASSETS =
            List.of("wave.obj", "flag.gltf", "balls.csv", "noise.png", "deep.png", "noise.exr", "half.exr");

    private final String words;

    FeatureScene(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Its first frame. One scene is taken as a reference image is. */
    public Snapshot snapshotOf(Scene scene) {
        Snapshot first = scene.snapshot(scene.frames().first());
        return this == TEXTURES ? first.withReplicates() : first;
    }

    /** Writes the scene and its assets into a folder, and returns the scene's file. */
    public Path unpack(Path folder) throws IOException {
        for (String asset : ASSETS) {
            copy(asset, folder);
        }
        return copy(name().toLowerCase(Locale.ROOT) + ".yaml", folder);
    }

    private static Path copy(String name, Path folder) throws IOException {
        return Files.write(folder.resolve(name), Resources.bytes("selftest/" + name));
    }
}
