package org.domeray.scene;

import org.domeray.reflect.Hashed;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.lod.LodSettings;

/**
 * A frame's savings. What it draws is chosen over a span of time around it, so that each change is a fade, and yet the
 * frame depends on its own time alone.
 *
 * @param exposure the seconds that the shutter is open
 * @param before half a fade earlier
 */
@Hashed({"thrift", "exposure", "before", "after"})
public record LodState(@Hashed.As("thrift") LodSettings lodSettings, double exposure, Moment before, Moment after) {
    /** The scene at another time. */
    @Hashed({"camera", "contents", "thrift"})
    public record Moment(
            Camera camera,
            Contents contents,
            @Hashed.As("thrift") LodSettings lodSettings) {}
}
