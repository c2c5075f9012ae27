package org.domeray.pack.camera;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.pack.texture.TexturePack;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.Sampling;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** The camera as the kernel takes it. */
public final class CameraPack {
    /** Jittered samples average a texture themselves, so each filters over less: down to this part of a pixel. */
    private static final double LEAST_FOOTPRINT = 0.25;

    private CameraPack() {}

    /** The angle over which a camera ray filters textures. */
    public static double spread(Snapshot snapshot) {
        double pixel = snapshot.camera().lens().pixelAngle(snapshot.size());
        Sampling sampling = snapshot.sampling();
        return sampling.mipmaps() ? pixel * Math.max(LEAST_FOOTPRINT, 1 / Math.sqrt(Math.sqrt(sampling.samples()))) : 0;
    }

    public static List<TexturePack.Image> imagesOf(Camera camera) {
        Camera.EyeMaps maps = camera.stereo().maps();
        return maps == null
                ? List.of()
                : Stream.of(maps.separation(), maps.turn(), maps.tilt())
                        .filter(Objects::nonNull)
                        .map(map -> TexturePack.Image.of(map, false))
                        .toList();
    }

    public static LensData lensOf(Camera camera, Size size) {
        Lens lens = camera.lens();
        boolean fisheye = lens.projection().isFisheye();
        Vec3 seat = lens.offset();
        return new LensData(
                lens.projection(),
                new MatrixData(
                        camera.right(),
                        fisheye ? camera.front() : camera.up().times(-1),
                        fisheye ? camera.pole() : camera.forward()),
                camera.right()
                        .times(seat.x())
                        .plus(camera.front().times(seat.y()))
                        .plus(camera.pole().times(seat.z())),
                lens.centreX(size),
                lens.centreY(size),
                lens.scale(size),
                lens.scale(size),
                fisheye ? lens.halfWidth(size) : Double.POSITIVE_INFINITY,
                lens.bend(),
                size.width(),
                size.height());
    }

    /** Adds the camera's path to the frame. */
    public static CameraData describe(Snapshot snapshot, RenderOrigin origin, TexturePack tables, WordBuffer frame) {
        Camera camera = snapshot.camera();
        Camera.Stereo stereo = camera.stereo();
        Camera.DepthOfField lens = camera.depthOfField();
        Camera.EyeMaps maps = Objects.requireNonNullElse(stereo.maps(), new Camera.EyeMaps(null, null, null));
        MotionTransform motionTransform =
                origin.relate(camera.pose(), snapshot.motion().camera());
        return new CameraData(
                lensOf(camera, snapshot.size()),
                camera.pole(),
                camera.up(),
                camera.lens().pixelAngle(snapshot.size()),
                snapshot.sampling().bySolidAngle() ? camera.lens().largestSolidAngle(snapshot.size()) : 0,
                stereo.separation() / 2,
                1 / stereo.convergence(),
                stereo.fadeFrom() == 0 && stereo.fadeTo() == 90,
                Math.toRadians(stereo.fadeFrom()),
                Math.toRadians(stereo.fadeTo()),
                offsetOf(maps.separation(), tables),
                offsetOf(maps.turn(), tables),
                offsetOf(maps.tilt(), tables),
                lens == null ? 0 : lens.apertureRadius(),
                lens == null ? 1 : lens.focusDistance(),
                snapshot.sampling().filter() == Sampling.Filter.GAUSSIAN,
                motionTransform
                        .times(motionTransform.middle().invertAffine(new Matrix4d()))
                        .write(frame));
    }

    private static int offsetOf(@Nullable Bitmap map, TexturePack tables) {
        return map == null ? Offsets.NONE : tables.offsetOf(TexturePack.Image.of(map, false));
    }
}
