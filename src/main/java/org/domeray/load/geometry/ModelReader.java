package org.domeray.load.geometry;

import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.listOf;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.section;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelImporter;
import org.domeray.load.model.gltf.AnimationOptions;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.MeshJoiner;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** Objects of type {@code model}. A file that is used many times is read and stored once. */
final class ModelReader {
    private static final Section LEVEL_KEYS = new Section("level");
    private static final Key<Value> LEVEL_FILE =
            LEVEL_KEYS.key("file", FILE).required().help("A coarser model");
    private static final Key<Double> LEVEL_ERROR = LEVEL_KEYS
            .key("error", number(Range.DISTANCE))
            .required()
            .help("Its geometric error: the distance by which it is off");

    static final Section KEYS = new Section("model");
    private static final Key<Value> MODEL_FILE =
            KEYS.key("file", FILE).required().help("glTF, GLB, OBJ, PLY, STL, FBX or Collada");
    private static final Key<Boolean> SMOOTH =
            KEYS.key("smooth", FLAG).byDefault(false).help("Smooth shading, for a mesh without normals");
    private static final Key<AnimationOptions> ANIMATION = KEYS.key("animation", AnimationOptions.TYPE)
            .defaultInWords("all")
            .help("Which of a glTF file's animations plays");
    private static final Key<List<Parameters>> LEVELS = KEYS.key("levels", listOf(section(LEVEL_KEYS)))
            .defaultInWords("made by meshoptimizer")
            .help("Your own levels of detail");

    private record Import(Path file, boolean smooth) {}

    /** A model's files by their errors, of which the finest has 0. */
    private record LodChain(SortedMap<Double, Path> files, boolean smooth) {}

    private final Assets assets;
    private final Map<Import, Model> models = new HashMap<>();
    private final Map<LodChain, Contents> lodChains = new HashMap<>();
    /** What the objects need of each file. One whose materials are all overridden needs no textures. */
    private final Set<Path> withMaterials = new HashSet<>();

    private final Set<Path> withTangents = new HashSet<>();

    ModelReader(Assets assets) {
        this.assets = assets;
    }

    /** {@code material} is the object's, which replaces the file's own. */
    Supplier<Animated<Contents>> read(Parameters params, @Nullable Animated<Material> material) {
        return params.has(LEVELS) ? withLevels(params, material) : model(params, params.get(MODEL_FILE), material);
    }

    /** Each level is made one mesh, as it stands at time 0. */
    private Supplier<Animated<Contents>> withLevels(Parameters params, @Nullable Animated<Material> material) {
        SortedMap<Double, Supplier<Animated<Contents>>> sources =
                new TreeMap<>(Map.of(0.0, model(params, params.get(MODEL_FILE), material)));
        LodChain chain =
                new LodChain(new TreeMap<>(Map.of(0.0, assets.locate(params.get(MODEL_FILE)))), params.get(SMOOTH));
        for (Parameters level : params.get(LEVELS)) {
            double error = level.get(LEVEL_ERROR);
            sources.put(error, model(params, level.get(LEVEL_FILE), material));
            chain.files.put(error, assets.locate(level.get(LEVEL_FILE)));
        }
        return () -> Animated.constant(lodChains.computeIfAbsent(chain, unused -> {
            List<Mesh.Level> levels = sources.entrySet().stream()
                    .map(level -> new Mesh.Level(
                            MeshJoiner.join(level.getValue().get().at(0).instances()), level.getKey()))
                    .toList();
            return Contents.of(levels.get(0).mesh().withLevels(levels.subList(1, levels.size())));
        }));
    }

    private Supplier<Animated<Contents>> model(Parameters params, Value file, @Nullable Animated<Material> material) {
        AnimationOptions animation = params.get(ANIMATION);
        Import wanted = new Import(assets.locate(file), params.get(SMOOTH));
        if (material == null) {
            withMaterials.add(wanted.file);
        } else if (material.at(0).normalMap().isPresent()) {
            withTangents.add(wanted.file);
        }
        return () -> models.computeIfAbsent(wanted, unused -> Assets.reading(file, () -> load(wanted)))
                .play(animation);
    }

    private Model load(Import wanted) throws IOException {
        return ModelImporter.read(
                wanted.file,
                new ModelImporter.Options(
                        wanted.smooth, withMaterials.contains(wanted.file), withTangents.contains(wanted.file)),
                assets);
    }
}
