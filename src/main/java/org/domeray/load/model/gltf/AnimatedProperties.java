package org.domeray.load.model.gltf;

import java.util.Map;
import org.domeray.animation.AnimationSampler;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Vec3;

/** A file's properties at one time of its animations: what a channel gives, or else what the JSON has. */
record AnimatedProperties(Map<Pointer, AnimationSampler> channels, double time) {
    static final AnimatedProperties REST = new AnimatedProperties(Map.of(), 0);

    /** A channel of another width than the property's is passed over, unless that is a list of weights. */
    double[] animated(Pointer property, double[] rest, boolean anyWidth) {
        AnimationSampler channel = channels.get(property);
        double[] value = channel == null ? rest : channel.at(time);
        return anyWidth || value.length == rest.length ? value : rest;
    }

    double[] numbers(Fields owner, String key, double... fallback) {
        Value value = owner.get(key);
        return animated(
                Pointer.of(value), value.isNull() ? fallback : value.numbers(fallback.length, ANY_FLOAT, false), false);
    }

    /** Exporters write the largest float for infinity. */
    private static final Range ANY_FLOAT = new Range(-Double.MAX_VALUE, Double.MAX_VALUE, "a number");

    /** As the floats that glTF's factors are. */
    float[] floats(Fields owner, String key, double... fallback) {
        double[] numbers = numbers(owner, key, fallback);
        float[] floats = new float[numbers.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) Math.max(Range.ANY.min(), Math.min(numbers[i], Range.ANY.max()));
        }
        return floats;
    }

    double number(Fields owner, String key, double fallback) {
        return floats(owner, key, fallback)[0];
    }

    double fraction(Fields owner, String key, double fallback) {
        return Math.min(Math.max(number(owner, key, fallback), 0), 1);
    }

    Vec3 color(Fields owner, String key, double fallback) {
        return Vec3.at(floats(owner, key, fallback, fallback, fallback), 0).max(Vec3.ZERO);
    }
}
