package org.domeray.load.blender;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a {@code .blend} is imported. Only the user can give these, and never a scene, as they run programs.
 *
 * @param program null for the one on the PATH
 * @param dome whether an ordinary camera becomes a dome's
 * @param runScripts whether the file's own Python runs
 * @param bakeSize the side of a baked texture; 0 follows the shot's resolution
 */
public record BlenderOptions(@Nullable Path program, boolean dome, boolean runScripts, int bakeSize) {
    public static final BlenderOptions DEFAULT = new BlenderOptions(null, false, false, 0);

    public static boolean isBlend(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".blend");
    }
}
