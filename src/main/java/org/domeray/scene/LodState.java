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
public record LodState(LodSettings thrift, double exposure, Glimpse before, Glimpse after) {
    /** The scene at another time. */
    @Hashed({"camera", "contents", "thrift"})
    public record Glimpse(Camera camera, Contents contents, LodSettings thrift) {}
}
