package org.domeray.scene;

import org.domeray.scene.camera.Camera;

/**
 * Where things are in a nearby frame of the same shot.
 *
 * @param offset in frames; negative for an earlier one
 */
public record Neighbour(int offset, Camera camera, Contents contents) {}
