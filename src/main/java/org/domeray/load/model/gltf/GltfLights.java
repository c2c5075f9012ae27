package org.domeray.load.model.gltf;

import java.util.ArrayList;
import java.util.List;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;
import org.domeray.scene.light.Light;

/** KHR_lights_punctual. */
final class GltfLights {
    private static final String EXTENSION = "KHR_lights_punctual";
    static final String LIST = "extensions." + EXTENSION + ".lights";

    /** glTF's lights are in candela and lux. Blender turns its watts into them by this factor. */
    private static final double LUMENS_PER_WATT = 683;

    private enum Type {
        DIRECTIONAL,
        POINT,
        SPOT
    }

    private record Attached(int node, Fields light) {}

    private final List<Attached> lights = new ArrayList<>();

    GltfLights(GltfDocument document, NodeHierarchy nodes) {
        List<Value> definitions =
                GltfDocument.extension(document.root(), EXTENSION).list("lights");
        for (int node = 0; node < nodes.size(); node++) {
            Fields own = GltfDocument.extension(nodes.fields(node), EXTENSION);
            if (own.has("light")) {
                lights.add(new Attached(
                        node,
                        definitions
                                .get(GltfDocument.indexIn(definitions, own.get("light")))
                                .fields()));
            }
        }
    }

    boolean hasRange() {
        return lights.stream().anyMatch(attached -> attached.light.has("range"));
    }

    List<Light> at(AnimatedProperties instant, NodeHierarchy.Pose pose) {
        return lights.stream()
                .map(attached -> light(attached.light, instant).placed(pose.placing(attached.node)))
                .toList();
    }

    /** A light shines along its node's -Z. */
    private static Light light(Fields light, AnimatedProperties instant) {
        Vec3 strength = Vec3.of(instant.numbers(light, "color", 1, 1, 1))
                .times(instant.numbers(light, "intensity", 1)[0] / LUMENS_PER_WATT)
                .max(Vec3.ZERO)
                .min(Vec3.all(Range.INTENSITY.max()));
        Fields spot = light.get("spot").fields();
        return switch (light.get("type").choice(Type.class)) {
            case DIRECTIONAL -> new Light.Sun(Vec3.AHEAD.times(-1), strength, Light.Sun.EARTHLY_DIAMETER, false);
            case POINT -> new Light.Lamp(Vec3.ZERO, strength, 0, false, null);
            case SPOT ->
                new Light.Lamp(
                        Vec3.ZERO,
                        strength,
                        0,
                        false,
                        new Light.Cone(
                                Vec3.AHEAD,
                                Math.toDegrees(Math.max(0, instant.numbers(spot, "innerConeAngle", 0)[0])),
                                Math.toDegrees(Math.max(0, instant.numbers(spot, "outerConeAngle", Math.PI / 4)[0]))));
        };
    }
}
