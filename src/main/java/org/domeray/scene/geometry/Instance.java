package org.domeray.scene.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.domeray.math.Box;
import org.domeray.reflect.Hashed;
import org.domeray.scene.material.Material;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * A shape placed in the world.
 *
 * @param material replaces all of the shape's own materials
 * @param rigPose in which the shape, which is its rig's mesh at rest, is shown
 */
@Hashed({"shape", "transform", "material", "stance"})
public record Instance(
        Shape shape,
        Matrix4dc transform,
        @Nullable Material material,
        @Hashed.As("stance") @Nullable RigPose rigPose) {
    public Box bounds() {
        return (rigPose == null ? shape : rigPose.mesh()).bounds().transformed(transform);
    }

    public List<Material> materials() {
        return material == null ? shape.materials() : List.of(material);
    }

    /** Itself, and each LOD that a frame may draw in its place. */
    public Stream<Instance> withLevels() {
        List<Mesh.Level> levels = shape instanceof Mesh mesh ? mesh.levels() : List.of();
        return Stream.concat(
                Stream.of(this), levels.stream().map(level -> new Instance(level.mesh(), transform, material, null)));
    }

    /** Its primitives, if its shape is of a kind. */
    public long count(Class<? extends Shape> kind) {
        return kind.isInstance(shape) && !isDegenerate() ? shape.size() : 0;
    }

    /** Whether a scale of zero has made it vanish. */
    public boolean isDegenerate() {
        return transform.determinant3x3() == 0;
    }
}
