package org.domeray.pack;

import org.domeray.pack.Records.CameraData;
import org.domeray.scene.Camera;
import org.domeray.scene.Sampling;
import org.domeray.scene.Snapshot;
import org.joml.Matrix4d;

/** The camera as the kernel takes it. */
final class CameraPack {
    /** Jittered samples average a texture themselves, so each filters over less: down to this part of a pixel. */
    private static final double LEAST_FOOTPRINT = 0.25;

    private CameraPack() {}

    /** The angle over which a camera ray filters textures. */
    static double spread(Snapshot snapshot) {
        double pixel = Math.toRadians(snapshot.camera().fov()) / snapshot.size().width();
        Sampling sampling = snapshot.sampling();
        return sampling.mipmaps() ? pixel * Math.max(LEAST_FOOTPRINT, 1 / Math.sqrt(Math.sqrt(sampling.samples()))) : 0;
    }

    /** Adds the camera's path to the frame. */
    static CameraData describe(Snapshot snapshot, Origin origin, Words frame) {
        Camera camera = snapshot.camera();
        Camera.Stereo stereo = camera.stereo();
        Camera.DepthOfField lens = camera.depthOfField();
        Course course = origin.relate(camera.pose(), snapshot.motion().camera());
        return new CameraData(
                camera.right(),
                camera.front(),
                camera.pole(),
                camera.up(),
                Math.toRadians(camera.fov()) / 2,
                stereo.separation() / 2,
                1 / stereo.convergence(),
                stereo.fadeFrom() == 0 && stereo.fadeTo() == 90,
                Math.toRadians(stereo.fadeFrom()),
                Math.toRadians(stereo.fadeTo()),
                lens == null ? 0 : lens.apertureRadius(),
                lens == null ? 1 : lens.focusDistance(),
                snapshot.size().width(),
                snapshot.size().height(),
                snapshot.sampling().filter() == Sampling.Filter.GAUSSIAN,
                course.times(course.middle().invertAffine(new Matrix4d())).write(frame));
    }
}
