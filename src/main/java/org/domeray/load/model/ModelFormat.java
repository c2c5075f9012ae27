package org.domeray.load.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The formats of model files, told by their extensions. */
public enum ModelFormat {
    GLTF,
    GLB,
    OBJ,
    PLY,
    STL,
    FBX,
    DAE;

    public static Optional<ModelFormat> of(Path file) {
        String name = file.toString().toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> name.endsWith("." + format))
                .findFirst();
    }

    public boolean isGltf() {
        return this == GLTF || this == GLB;
    }

    /** Whether Assimp gives each face its own vertices, though they carry more than a position. */
    public boolean needsWelding() {
        return this == OBJ || this == FBX || this == DAE;
    }
}
