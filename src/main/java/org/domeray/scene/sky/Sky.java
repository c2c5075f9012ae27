package org.domeray.scene.sky;

import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * The radiance from infinitely far away: {@code color}, times the equirectangular map if there is one.
 *
 * @param rotation turns the map in the world
 */
@Hashed({"color", "map", "rotation", "stars"})
public record Sky(
        Vec3 color,
        @Nullable Bitmap map,
        Matrix4dc rotation,
        @Nullable Stars stars) {
    public static Sky plain(Vec3 color) {
        return new Sky(color, null, new Matrix4d(), null);
    }
}
