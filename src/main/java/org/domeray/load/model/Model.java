package org.domeray.load.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.scene.Contents;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** What a model file holds. It is read once, and each object that shows it plays it at its own time. */
public interface Model {
    /**
     * What the scene needs of a file.
     *
     * @param smooth whether to give smooth normals to meshes that have none
     * @param culling whether glTF's single-sided materials are all one-sided
     * @param materials whether its own materials and textures are used
     * @param tangents whether the scene lays a normal map on it
     * @param alpha whether the scene gives it a material that is not opaque
     */
    record Options(boolean smooth, boolean culling, boolean materials, boolean tangents, boolean alpha) {}

    /**
     * What a file says of its coordinates.
     *
     * @param metres in one unit
     * @param toYUp turns its up axis to +Y
     */
    record Units(double metres, Matrix4dc toYUp) {
        public static final Units METRES = new Units(1, new Matrix4d());
    }

    /** In the file's own axes and units. {@code warnings} hears of an animation that will not play as its maker meant. */
    Animated<Contents> play(AnimationOptions animation, Consumer<String> warnings);

    /** Empty if the format declares none. */
    Optional<Units> units();

    static IOException noTriangles(ModelFormat format) {
        return new IOException("it holds no triangles. Export its surfaces as a mesh"
                + (format == ModelFormat.PLY ? ", or show it as an object of 'type: points'" : ""));
    }

    /** Warns of the features that a file uses and we lack, if there are any. */
    static void warnOfUnsupported(Path file, Collection<String> features, Assets assets) {
        if (!features.isEmpty()) {
            assets.warn(file + ": not supported, and left out: " + String.join(", ", new TreeSet<>(features)));
        }
    }
}
