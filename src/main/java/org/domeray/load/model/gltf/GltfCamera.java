package org.domeray.load.model.gltf;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.domeray.animation.Animated;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.joml.Matrix4dc;

/** The move of a glTF file's camera, which looks along its own -Z, with +Y up. */
public final class GltfCamera {
    private GltfCamera() {}

    /** The camera that has a name, or the only one if that value is null. */
    public static Animated<Matrix4dc> read(GltfDocument document, Value name, AnimationOptions animation)
            throws IOException {
        Map<String, Integer> cameras = document.cameras();
        if (cameras.isEmpty()) {
            throw new IOException("it holds no camera. Export it again with cameras included");
        }
        if (name.isNull() && Set.copyOf(cameras.values()).size() > 1) {
            throw new IOException(
                    "it holds several cameras. Add 'name' with one of " + String.join(", ", cameras.keySet()));
        }
        String wanted = name.isNull() ? cameras.keySet().iterator().next() : name.text("the name of a camera");
        Integer node = cameras.get(wanted);
        if (node == null) {
            throw name.error("the file has no camera '" + wanted + "'; " + Suggestion.of(wanted, cameras.keySet()));
        }
        Animated<NodeHierarchy.Pose> poses = document.nodes().hierarchy().play(animation);
        return Animated.derived(time -> poses.at(time).transforms().get(node), poses);
    }
}
