package org.domeray.load.model.assimp;

import java.util.Optional;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryStack;

/** Typed access to the properties of one of Assimp's materials, or of one of its textures. */
record AssimpProperties(AIMaterial material, int textureType, int textureIndex) {
    static AssimpProperties of(AIMaterial material) {
        return new AssimpProperties(material, Assimp.aiTextureType_NONE, 0);
    }

    AssimpProperties texture(int type, int index) {
        return new AssimpProperties(material, type, index);
    }

    /** Empty unless there are that many finite numbers. */
    Optional<float[]> numbers(String key, int count) {
        float[] values = new float[count];
        int[] found = {count};
        boolean present = Assimp.aiGetMaterialFloatArray(material, key, textureType, textureIndex, values, found)
                        == Assimp.aiReturn_SUCCESS
                && found[0] == count;
        return present && IntStream.range(0, count).allMatch(i -> Float.isFinite(values[i]))
                ? Optional.of(values)
                : Optional.empty();
    }

    double number(String key, double fallback) {
        return numbers(key, 1).map(values -> (double) values[0]).orElse(fallback);
    }

    double fraction(String key, double fallback) {
        return Math.min(Math.max(number(key, fallback), 0), 1);
    }

    Vec3 color(String key, Vec3 fallback) {
        return numbers(key, 3).map(values -> Vec3.at(values, 0).max(Vec3.ZERO)).orElse(fallback);
    }

    int integer(String key, int fallback) {
        int[] value = {fallback};
        return Assimp.aiGetMaterialIntegerArray(material, key, textureType, textureIndex, value, new int[] {1})
                        == Assimp.aiReturn_SUCCESS
                ? value[0]
                : fallback;
    }

    /** Empty if it is absent. */
    String text(String key) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            AIString text = AIString.calloc(stack);
            return Assimp.aiGetMaterialString(material, key, textureType, textureIndex, text) == Assimp.aiReturn_SUCCESS
                    ? text.dataString()
                    : "";
        }
    }
}
