package org.domeray.pack;

import org.domeray.scene.Instance;
import org.domeray.scene.Light;
import org.domeray.scene.Material;
import org.domeray.scene.Vec3;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the device gets it.
 *
 * @param posed whether its shape was made for this frame, from a stance
 * @param lamp the light whose ball it is, if any
 */
record Placement(
        Instance instance,
        Course course,
        boolean posed,
        @Nullable Bulb lamp) {
    /** A lamp, with the course of {@link Light.Lamp#pose}. */
    record Bulb(Light.Lamp light, Course course) {}

    Matrix4dc toWorld() {
        return course.middle();
    }

    Vec3 origin() {
        return Vec3.ZERO.asPoint(toWorld());
    }

    /** The cube root of the change in volume. */
    double scale() {
        return StrictMath.cbrt(Math.abs(toWorld().determinant3x3()));
    }

    boolean isHidden() {
        return lamp != null && !lamp.light.visible();
    }

    boolean glows() {
        return instance.materials().stream().anyMatch(Material::emits);
    }
}
