package org.domeray.scene.camera;

import org.domeray.reflect.Hashed;

/** How directions are laid out in a picture. The fisheyes centre on the dome's pole, and the others on the view. */
@Hashed({
    "EQUIDISTANT",
    "HEMISPHERICAL",
    "EQUISOLID",
    "STEREOGRAPHIC",
    "EQUIRECTANGULAR",
    "PERSPECTIVE",
    "PANINI",
    "PANINI_PARABOLIC",
    "CUBEMAP"
})
public enum Projection {
    EQUIDISTANT,
    HEMISPHERICAL,
    EQUISOLID,
    STEREOGRAPHIC,
    EQUIRECTANGULAR,
    PERSPECTIVE,
    PANINI,
    PANINI_PARABOLIC,
    CUBEMAP;

    public boolean isFisheye() {
        return compareTo(STEREOGRAPHIC) <= 0;
    }

    /** In degrees, across the width. */
    public double usualFov() {
        return switch (this) {
            case EQUIRECTANGULAR, CUBEMAP -> 360;
            case PERSPECTIVE -> 60;
            case PANINI, PANINI_PARABOLIC -> 150;
            default -> 180;
        };
    }

    /** Half the picture's width on the plane that the kernel's formula takes, for half the field in radians. */
    double edge(double half, double bend) {
        double sin = StrictMath.sin(half);
        double cos = StrictMath.cos(half);
        return switch (this) {
            case EQUIDISTANT, EQUIRECTANGULAR -> half;
            case HEMISPHERICAL -> sin;
            case EQUISOLID -> StrictMath.sin(half / 2);
            case STEREOGRAPHIC -> StrictMath.tan(half / 2);
            case PANINI -> (bend + 1) * sin / (bend + cos);
            case PERSPECTIVE, PANINI_PARABOLIC -> 2 * sin / (cos + Math.sqrt(cos * cos + 4 * bend * sin * sin));
            case CUBEMAP -> 3;
        };
    }

    /** The widest field in degrees. Where the picture would be infinite, it is just short of that. */
    public double widestFov(double bend) {
        return switch (this) {
            case HEMISPHERICAL -> 180;
            case PERSPECTIVE -> 179.9;
            case STEREOGRAPHIC, PANINI_PARABOLIC -> 359.9;
            case PANINI -> Math.floor(20 * Math.toDegrees(StrictMath.acos(-Math.min(bend, 1 / bend))) - 0.5) / 10;
            default -> 360;
        };
    }
}
