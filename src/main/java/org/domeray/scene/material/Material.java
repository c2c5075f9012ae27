package org.domeray.scene.material;

import java.util.Map;
import java.util.Optional;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.volume.Atmosphere;
import org.jspecify.annotations.Nullable;

/**
 * glTF's metallic-roughness model with its extensions. Surfaces reflect and emit on both sides.
 *
 * @param emission radiance
 * @param unlit whether the surface just shows its colour
 * @param vertexColors whether a mesh's vertex colours multiply the colour
 */
@Hashed({
    "color",
    "metallic",
    "roughness",
    "dielectric",
    "coat",
    "emission",
    "opacity",
    "unlit",
    "vertexColors",
    "maps",
    "globe"
})
public record Material(
        Vec3 color,
        double metallic,
        double roughness,
        Dielectric dielectric,
        Coat coat,
        Vec3 emission,
        Opacity opacity,
        boolean unlit,
        boolean vertexColors,
        Map<Slot, TextureMap> maps,
        @Hashed.As("globe") @Nullable Planet planet) {
    public static final Material DEFAULT = plain(Vec3.all(0.8));

    /** The default where the colours are in the vertices or the points. */
    public static final Material VERTEX_COLORED = plain(Vec3.ONE);

    /** The part of a material that is not metal. */
    @Hashed({"specular", "specularColor", "transmission", "ior"})
    public record Dielectric(double specular, Vec3 specularColor, double transmission, double ior) {
        public static final Dielectric DEFAULT = new Dielectric(1, Vec3.ONE, 0, 1.5);
        public static final Dielectric LAMBERT = new Dielectric(0, Vec3.ONE, 0, 1.5);
    }

    /** A clear layer over the rest. */
    @Hashed({"weight", "roughness"})
    public record Coat(double weight, double roughness) {
        public static final Coat NONE = new Coat(0, 0);
    }

    /** What a planet adds. With {@code night}, the emission shows on the dark side only, and lights nothing. */
    @Hashed({"night", "air"})
    public record Planet(
            boolean night, @Hashed.As("air") @Nullable Atmosphere atmosphere) {}

    /** How alpha is read. */
    @Hashed({"OPAQUE", "MASK", "BLEND"})
    public enum AlphaMode {
        OPAQUE,
        MASK,
        BLEND
    }

    /** How much of a surface is there; the rest lets rays pass unchanged, as the back of a one-sided surface does. */
    @Hashed({"mode", "alpha", "cutoff", "oneSided"})
    public record Opacity(AlphaMode mode, double alpha, double cutoff, boolean oneSided) {
        public static final Opacity OPAQUE = new Opacity(AlphaMode.OPAQUE, 1, 0.5, false);
    }

    private static Material plain(Vec3 color) {
        return new Material(
                color, 0, 0.5, Dielectric.DEFAULT, Coat.NONE, Vec3.ZERO, Opacity.OPAQUE, false, true, Map.of(), null);
    }

    public static Material lambertian(Vec3 color) {
        return new Material(
                color, 0, 1, Dielectric.LAMBERT, Coat.NONE, Vec3.ZERO, Opacity.OPAQUE, false, false, Map.of(), null);
    }

    public boolean hasNightLights() {
        return planet != null && planet.night;
    }

    public Optional<TextureMap> normalMap() {
        return Optional.ofNullable(maps.getOrDefault(Slot.NORMAL, maps.get(Slot.CLEARCOAT_NORMAL)));
    }

    /** A black surface that emits. */
    public static Material emissive(Vec3 radiance) {
        return new Material(
                Vec3.ZERO, 0, 1, Dielectric.LAMBERT, Coat.NONE, radiance, Opacity.OPAQUE, false, false, Map.of(), null);
    }

    /** Whether the surface lights the scene. */
    public boolean emits() {
        return !unlit && !hasNightLights() && !emission.isZero();
    }
}
