package org.domeray.selftest;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.device.Device;
import org.domeray.film.Band;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.render.Renderer;
import org.domeray.render.launch.Tuning;
import org.domeray.scene.Contents;
import org.domeray.scene.Ids;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.Material.Dielectric;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.sky.Sky;
import org.joml.Matrix4d;

/** Small scenes whose brightness is known exactly. */
final class ClosedForms implements AutoCloseable {
    private static final Camera.Stereo STEREO = new Camera.Stereo(0.2, Double.POSITIVE_INFINITY, 0, 90, null);
    private static final Camera NARROW = camera(0.2, STEREO);
    private static final Camera DOME = camera(180, STEREO);
    private static final Sky WHITE = Sky.plain(Vec3.ONE);
    private static final Sky BLACK = Sky.plain(Vec3.ZERO);
    private static final Material WHITE_LAMBERT = material(1, 0, 1, Dielectric.LAMBERT, 0, Map.of());
    private static final Mesh CLOSED_MESH = ClosedMesh.mesh();
    private static final int SPEED_BOUNCES = 4;
    private static final double SPEED_SECONDS = 2;
    private static final int PIXEL_STEPS = 10;

    /**
     * A scene, and the mean radiance that the left eye must see within the circle.
     *
     * @param tolerance the error allowed
     */
    record Check(
            String name,
            double expected,
            double tolerance,
            Camera camera,
            int bounces,
            Sky sky,
            List<Instance> instances,
            List<Light> lights) {
        boolean accepts(double found) {
            return Math.abs(found - expected) <= tolerance;
        }
    }

    /** The narrow view is aimed at a ball 4 m ahead of the left eye, and sees the point of it that faces +Z. */
    static final List<Check> CHECKS = List.of(
            new Check(
                    "a ball's share of the dome",
                    Math.pow(Math.asin(0.5) / (Math.PI / 2), 2),
                    1e-3,
                    camera(180, new Camera.Stereo(0, 1, 0, 90, null)),
                    0,
                    BLACK,
                    List.of(sphere(0, -2, 1, Material.emissive(Vec3.ONE))),
                    List.of()),
            new Check(
                    "bounces inside a glowing ball",
                    1.875,
                    0.005,
                    DOME,
                    3,
                    BLACK,
                    List.of(sphere(0, 0, 3, material(0.5, 0, 1, Dielectric.LAMBERT, 1, Map.of()))),
                    List.of()),
            new Check(
                    "a glowing ball as a lamp",
                    0.04,
                    4e-4,
                    NARROW,
                    1,
                    BLACK,
                    List.of(ahead(WHITE_LAMBERT), sphere(-0.1, 2, 1.2, Material.emissive(Vec3.ONE))),
                    List.of()),
            new Check(
                    "a sun and a point light",
                    (1.6 + 2) / Math.PI,
                    0.003,
                    NARROW,
                    1,
                    BLACK,
                    List.of(ahead(WHITE_LAMBERT)),
                    List.of(
                            new Light.Sun(new Vec3(0.6, 0, 0.8), Vec3.all(2), 0.53, false),
                            new Light.Lamp(new Vec3(-0.1, 0, 1), Vec3.all(50), 0, false, null))),
            new Check(
                    "rough metal keeps its energy",
                    1,
                    0.01,
                    NARROW,
                    4,
                    WHITE,
                    List.of(ahead(material(1, 1, 0.8, Dielectric.DEFAULT, 0, Map.of()))),
                    List.of()),
            new Check(
                    "rough glass keeps its energy",
                    1,
                    0.01,
                    NARROW,
                    64,
                    WHITE,
                    List.of(ahead(material(1, 0, 0.3, new Dielectric(1, Vec3.ONE, 1, 1.5), 0, Map.of()))),
                    List.of()),
            new Check(
                    "a texture under a sky map",
                    Math.pow(Transfer.SRGB.decode(0.8), 2),
                    0.003,
                    NARROW,
                    1,
                    new Sky(Vec3.ONE, grey(), new Matrix4d(), null),
                    List.of(ahead(material(
                            1,
                            0,
                            1,
                            Dielectric.LAMBERT,
                            0,
                            Map.of(
                                    TextureMap.Slot.COLOR,
                                    new TextureMap(
                                            grey(),
                                            TextureMap.Channel.RED,
                                            0,
                                            TextureMap.Wrap.REPEAT,
                                            TextureMap.Wrap.REPEAT,
                                            false,
                                            TextureMap.UvTransform.NONE,
                                            1))))),
                    List.of()),
            new Check(
                    "a mesh's surface does not shade itself",
                    1,
                    0.002,
                    NARROW,
                    32,
                    WHITE,
                    List.of(closedMesh(-6)),
                    List.of()),
            new Check(
                    "no light leaks into a closed mesh",
                    0,
                    0,
                    DOME,
                    SPEED_BOUNCES,
                    WHITE,
                    List.of(closedMesh(0)),
                    List.of()));

    private final Renderer renderer;

    ClosedForms(Device device, Tuning tuning) {
        renderer = new Renderer(device, tuning);
    }

    private static Material material(
            double color,
            double metallic,
            double roughness,
            Dielectric dielectric,
            double emission,
            Map<TextureMap.Slot, TextureMap> maps) {
        return Material.builder()
                .color(Vec3.all(color))
                .metallic(metallic)
                .roughness(roughness)
                .dielectric(dielectric)
                .emission(Vec3.all(emission))
                .maps(maps)
                .build();
    }

    private static Camera camera(double fov, Camera.Stereo stereo) {
        return new Camera(Vec3.ZERO, Vec3.AHEAD, Vec3.UP, Lens.of(Projection.EQUIDISTANT, fov), 90, stereo, null, 0);
    }

    private static Instance sphere(double x, double z, double radius, Material material) {
        return new Instance(Spheres.UNIT, new Matrix4d().translation(x, 0, z).scale(radius), material, null);
    }

    private static Instance ahead(Material material) {
        return sphere(-STEREO.separation() / 2, -5, 1, material);
    }

    private static Instance closedMesh(double z) {
        return new Instance(CLOSED_MESH, new Matrix4d().translation(0, 0, z).rotateXYZ(1, 2, 3), WHITE_LAMBERT, null);
    }

    private static Bitmap grey() {
        Bitmap bitmap = Bitmap.blank(8, 4, 3, Bitmap.Depth.BYTE);
        Arrays.fill(bitmap.bytes(), (byte) (0.8 * 255));
        return bitmap;
    }

    private Band render(Check check, int size, int samples) {
        return renderer.renderWhole(
                new Snapshot(
                        1,
                        new Size(size, size),
                        Sampling.plain(samples, check.bounces),
                        Film.DEFAULT,
                        check.camera,
                        check.sky,
                        new Contents(check.instances, check.lights),
                        Motion.NONE,
                        null,
                        List.of(),
                        Ids.NONE,
                        false),
                List.of(Eye.LEFT));
    }

    double measure(Check check) {
        Band film = render(check, 64, 128);
        int pixels = film.rows() * film.width();
        return IntStream.range(0, pixels)
                        .mapToDouble(i -> film.values()[i * film.stride()])
                        .sum()
                / (pixels * Math.PI / 4);
    }

    /** White walls end no path early, so each sample is one camera ray and one ray for each bounce. */
    double raysPerSecond() {
        for (int step = 0; ; step++) {
            // The work doubles, first in pixels, of which a large device needs many.
            int size = (int) (64 * Math.pow(2, Math.min(step, PIXEL_STEPS) / 2.0));
            int samples = KernelTarget.ROUND << Math.max(0, step - PIXEL_STEPS);
            long start = System.nanoTime();
            render(CHECKS.get(CHECKS.size() - 1), size, samples);
            double seconds = (System.nanoTime() - start) * 1e-9;
            if (seconds > SPEED_SECONDS) {
                return Math.PI / 4 * size * size * samples * (1 + SPEED_BOUNCES) / seconds;
            }
        }
    }

    @Override
    public void close() {
        renderer.close();
    }
}
