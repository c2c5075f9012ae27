package org.domeray.load.model.gltf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.model.AnimationOptions;
import org.domeray.load.model.Model;
import org.joml.Matrix4dc;

/** The move of a glTF file's camera, which looks along its own -Z, with +Y up. */
public final class GltfCamera {
    private GltfCamera() {}

    /** The camera that has a name, or the only one if that value is null. */
    public static Animated<Matrix4dc> read(Path file, Value name, AnimationOptions animation, Assets assets)
            throws IOException {
        GltfDocument document = GltfDocument.read(file);
        NodeHierarchy nodes = new NodeHierarchy(document);
        Map<String, Integer> cameras = camerasOf(document, nodes);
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
        GltfAnimations animations =
                new GltfAnimations(document, new GltfAccessors(document, new GltfBuffers(document, assets)));
        if (animations.targets().anyMatch(target -> target.indexIn("cameras") >= 0)) {
            Model.warnOfUnsupported(file, List.of("animation of a camera's lens"), assets);
        }
        Animated<AnimatedProperties> instants =
                animations.play(animation, warning -> assets.warn(file + ": " + warning));
        return instants.isConstant()
                ? Animated.constant(
                        nodes.pose(AnimatedProperties.REST).transforms().get(node))
                : Animated.derived(
                        time -> nodes.pose(instants.at(time)).transforms().get(node), instants);
    }

    /** The nodes that hold cameras, by their own names and by their cameras'. */
    private static Map<String, Integer> camerasOf(GltfDocument document, NodeHierarchy nodes) {
        Map<String, Integer> cameras = new LinkedHashMap<>();
        for (int node = 0; node < nodes.size(); node++) {
            Fields fields = nodes.fields(node);
            if (fields.has("camera")) {
                Value index = fields.get("camera");
                String own =
                        GltfDocument.nameOf(document.item("cameras", index)).orElse(index.text("a number"));
                cameras.put(GltfDocument.nameOf(fields).orElse(own), node);
                cameras.putIfAbsent(own, node);
            }
        }
        return cameras;
    }
}
