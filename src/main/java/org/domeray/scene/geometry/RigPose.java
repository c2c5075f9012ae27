package org.domeray.scene.geometry;

import java.util.List;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4dc;

/**
 * A rig at one instant. It is cheap to make and to compare; the vertices are computed on demand.
 *
 * @param joints from the mesh's rest space to the model's; none for a mesh that only morphs
 * @param weights of the morph targets
 */
@Hashed({"rig", "joints", "weights"})
public record RigPose(Rig rig, List<Matrix4dc> joints, List<Double> weights) {
    public Mesh mesh() {
        return rig.pose(this);
    }

    public float[] positions() {
        return rig.positions(this);
    }
}
