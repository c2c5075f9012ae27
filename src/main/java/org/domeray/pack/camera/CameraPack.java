package org.domeray.pack.camera;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.pack.texture.Image;
import org.domeray.pack.texture.TexturePack;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Sampling;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** The camera as the kernel takes it. */
public final class CameraPack {
    /** Jittered samples average a texture themselves, so each filters over less: down to this fraction of a pixel. */
    private static final double MIN_FOOTPRINT = 0.25;

    /**
     * Directions are along the world's axes, angles in radians and lengths in metres.
     *
     * @param pixelAngle across the pixel at the centre of the lens
     * @param coneSpread the angle of a camera ray's cone, over which it filters textures
     * @param separationMap an image or none, as are the other two maps
     * @param motion the offset of its motion keys, or none
     */
    public record CameraData(
            LensData lens,
            Vec3 pole,
            Vec3 up,
            double pixelAngle,
            double coneSpread,
            double halfSeparation,
            double inverseConvergence,
            boolean cosineFade,
            double poleFadeFrom,
            double poleFadeTo,
            int separationMap,
            int turnMap,
            int tiltMap,
            double apertureRadius,
            double focusDistance,
            double nearClip,
            boolean gaussianFilter,
            int motion) {}

    /**
     * The camera of a neighbouring frame.
     *
     * @param offset in frames
     * @param displacement what is added to the position of anything that stands still, to make it relative to this camera
     */
    public record NeighbourData(int offset, Vec3 displacement, CameraData camera) {}

    /** The offset of the first of the frame's neighbours, which lie side by side in their order. */
    public record NeighboursData(int first, int count) {}

    private CameraPack() {}

    public static void declare(Prelude prelude) {
        prelude.enumerate("PROJECTION_", Projection.values());
        prelude.struct(LensData.class);
        prelude.struct(NeighbourData.class);
    }

    public static void addFeatures(Camera camera, Features features) {
        features.add(Feature.GENERAL_LENS, !camera.lens().isPlain());
        features.add(Feature.STEREO_MAPS, camera.stereo().maps() != null);
        features.add(Feature.NEAR_CLIP, camera.nearClip() > 0);
    }

    private static double coneSpread(Snapshot snapshot) {
        double pixel = snapshot.camera().lens().pixelAngle(snapshot.size());
        Sampling sampling = snapshot.sampling();
        return sampling.mipmaps() ? pixel * Math.max(MIN_FOOTPRINT, 1 / Math.sqrt(Math.sqrt(sampling.samples()))) : 0;
    }

    public static List<Image> imagesOf(Camera camera) {
        Camera.EyeMaps maps = camera.stereo().maps();
        return maps == null
                ? List.of()
                : Stream.of(maps.separation(), maps.turn(), maps.tilt())
                        .filter(Objects::nonNull)
                        .map(map -> Image.of(map, false))
                        .toList();
    }

    public static LensData lensOf(Camera camera, Size size) {
        Lens lens = camera.lens();
        boolean fisheye = lens.projection().isFisheye();
        Vec3 seat = lens.offset();
        return new LensData(
                lens.projection(),
                new MatrixData(
                        camera.right(), fisheye ? camera.front() : camera.up().times(-1), camera.axis()),
                camera.right()
                        .times(seat.x())
                        .plus(camera.front().times(seat.y()))
                        .plus(camera.pole().times(seat.z())),
                lens.centreX(size),
                lens.centreY(size),
                lens.scale(size),
                lens.scale(size),
                fisheye ? lens.halfWidth(size) : Double.POSITIVE_INFINITY,
                lens.paniniDistance(),
                size.width(),
                size.height());
    }

    /** Adds the camera's motion keys to the frame. */
    public static CameraData pack(Snapshot snapshot, RenderOrigin origin, TexturePack textures, WordBuffer frame) {
        return describe(
                snapshot,
                snapshot.camera(),
                textures,
                motionOf(snapshot, origin).write(frame));
    }

    /** From the camera's pose at mid-shutter to its pose at each key. */
    public static MotionTransform motionOf(Snapshot snapshot, RenderOrigin origin) {
        MotionTransform pose =
                origin.relate(snapshot.camera().pose(), snapshot.motion().camera());
        return pose.times(pose.middle().invertAffine(new Matrix4d()));
    }

    /** Adds the cameras of the neighbouring frames, as they are at mid-shutter. */
    public static NeighboursData packNeighbours(Snapshot snapshot, TexturePack textures, WordBuffer frame) {
        List<NeighbourData> all = snapshot.neighbours().stream()
                .map(other -> new NeighbourData(
                        other.offset(),
                        snapshot.camera().position().minus(other.camera().position()),
                        describe(snapshot, other.camera(), textures, Offsets.NONE)))
                .toList();
        return new NeighboursData(frame.addAll(all), all.size());
    }

    private static CameraData describe(Snapshot snapshot, Camera camera, TexturePack textures, int motion) {
        Camera.Stereo stereo = camera.stereo();
        Camera.DepthOfField lens = camera.depthOfField();
        Camera.EyeMaps maps = Objects.requireNonNullElse(stereo.maps(), new Camera.EyeMaps(null, null, null));
        return new CameraData(
                lensOf(camera, snapshot.size()),
                camera.pole(),
                camera.up(),
                camera.lens().pixelAngle(snapshot.size()),
                coneSpread(snapshot),
                stereo.separation() / 2,
                1 / stereo.convergence(),
                stereo.fadeFrom() == 0 && stereo.fadeTo() == 90,
                Math.toRadians(stereo.fadeFrom()),
                Math.toRadians(stereo.fadeTo()),
                offsetOf(maps.separation(), textures),
                offsetOf(maps.turn(), textures),
                offsetOf(maps.tilt(), textures),
                lens == null ? 0 : lens.apertureRadius(),
                lens == null ? 1 : lens.focusDistance(),
                camera.nearClip(),
                snapshot.sampling().filter() == Sampling.Filter.GAUSSIAN,
                motion);
    }

    private static int offsetOf(@Nullable Bitmap map, TexturePack textures) {
        return map == null ? Offsets.NONE : textures.offsetOf(Image.of(map, false));
    }
}
