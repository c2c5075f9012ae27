package org.domeray.reproject;

import java.util.List;
import java.util.Map;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.domeray.scene.camera.Projection;
import org.jspecify.annotations.Nullable;

/** Lenses as flags give them: a projection's name, or a camera's keys in YAML. */
public final class LensArguments {
    public static final Value NO_SIZE = new Value("", new Node.Scalar(Place.of("--size"), ""));

    private LensArguments() {}

    /** Nothing, if the flag is absent. */
    public static Value parse(String flag, @Nullable String text) {
        Place place = Place.of(flag);
        Value given = new Value("", Yaml.parse(text == null ? "" : text, place));
        return given.isNull() || given.isMapping()
                ? given
                : with(given.orEmptyMapping(), flag, "projection", given.node());
    }

    /** The same keys, with one more. */
    public static Value with(Value keys, String flag, String key, Node value) {
        return new Value(
                "",
                new Setting(List.of(key), value)
                        .applyTo(keys.isNull() ? new Node.Mapping(Place.of(flag), Map.of()) : keys.node()));
    }

    public static SceneLoader.View view(Value keys, Projection fallback, Value size, int side) {
        Node name = new Node.Scalar(keys.node().place(), fallback.name());
        return SceneLoader.view(
                keys.fields().has("projection") ? keys : with(keys, "", "projection", name), size, side);
    }
}
