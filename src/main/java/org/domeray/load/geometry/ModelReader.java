package org.domeray.load.geometry;

import static java.util.Objects.requireNonNull;
import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.FLAG;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.listOf;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.section;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.io.Decimals;
import org.domeray.load.animation.FileSequence;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.model.AnimationOptions;
import org.domeray.load.model.MeshJoiner;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.model.assimp.AssimpModel;
import org.domeray.load.model.gltf.GltfModel;
import org.domeray.math.LocalOrigin;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Objects of type {@code model}. A file that is used many times is read and stored once. */
final class ModelReader {
    private enum UnitChoice {
        FILE,
        METRES
    }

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
    private static final Key<UnitChoice> UNITS = KEYS.key("units", choice(UnitChoice.class))
            .byDefault(UnitChoice.FILE)
            .help("`metres` converts the unit and the up axis that an FBX or Collada file declares to metres and +Y");
    private static final Key<Boolean> CULLING = KEYS.key("backface_culling", FLAG)
            .byDefault(false)
            .help("Makes each glTF material without `doubleSided` [one-sided](formats.md#gltf)");
    private static final Key<AnimationOptions> ANIMATION = KEYS.key("animation", AnimationOptions.TYPE)
            .defaultInWords("all")
            .help("Which of a glTF file's animations plays");
    private static final Key<List<Parameters>> LEVELS = KEYS.key("levels", listOf(section(LEVEL_KEYS)))
            .defaultInWords("made by meshoptimizer")
            .help("Your own levels of detail");

    private static final Key<Value> SEQUENCE = KEYS.key("sequence", FileSequence.TYPE)
            .defaultInWords("none")
            .help(
                    "A [mesh sequence](animation.md#sequences): from each time on, another file takes the place of `file`");

    private record Import(Path file, boolean smooth, boolean culling) {}

    /** A model's files by their errors, of which the finest has 0. */
    private record LodChain(SortedMap<Double, Path> files, boolean smooth, boolean culling, UnitChoice units) {}

    private final Assets assets;
    private final Map<Import, Model> models = new HashMap<>();
    private final Map<LodChain, Contents> lodChains = new HashMap<>();
    /** What the objects need of each file. One whose materials are all overridden needs no textures. */
    private final Set<Path> withMaterials = new HashSet<>();

    private final Set<Path> withTangents = new HashSet<>();
    private final Set<Path> withAlpha = new HashSet<>();

    ModelReader(Assets assets) {
        this.assets = assets;
    }

    /** {@code material} is the object's, which replaces the file's own. */
    Supplier<Animated<Contents>> read(Parameters params, @Nullable Animated<Material> material) {
        if (params.has(SEQUENCE)) {
            return sequence(params, material);
        }
        return params.has(LEVELS) ? withLevels(params, material) : model(params, params.get(MODEL_FILE), material);
    }

    /** Each file is made one mesh, as the contents must keep their number of instances. */
    private Supplier<Animated<Contents>> sequence(Parameters params, @Nullable Animated<Material> material) {
        if (params.has(LEVELS) || params.has(ANIMATION)) {
            throw params.at(SEQUENCE).error("a sequence has no 'levels' and no 'animation'; remove one of them");
        }
        Model.Options options = new Model.Options(
                params.get(SMOOTH),
                params.get(CULLING),
                material == null,
                material != null && material.at(0).normalMap().isPresent(),
                material != null && material.at(0).opacity().mode() != Material.AlphaMode.OPAQUE);
        AnimationOptions animation = params.get(ANIMATION);
        boolean converts = params.get(UNITS) == UnitChoice.METRES;
        // All share the origin of the first file, so that the instance stands still.
        Value first = params.get(MODEL_FILE);
        Vec3 origin =
                LocalOrigin.of(Assets.reading(first, () -> still(assets.locate(first), options, animation, converts))
                        .bounds());
        Animated<Contents> sequence = new FileSequence<>(
                first,
                params.get(SEQUENCE),
                assets,
                (file, time) -> Contents.of(joinedAbout(origin, still(file, options, animation, converts)))
                        .placed(LocalOrigin.transform(origin), null));
        return () -> sequence;
    }

    private Contents still(Path file, Model.Options options, AnimationOptions animation, boolean converts)
            throws IOException {
        Model model = load(file, options);
        Contents contents = model.play(animation, warning -> {}).at(0);
        return converts ? contents.placed(toMetres(model), null) : contents;
    }

    private static Mesh joinedAbout(Vec3 origin, Contents contents) {
        return MeshJoiner.join(contents.placed(LocalOrigin.transform(Vec3.ZERO.minus(origin)), null)
                .instances());
    }

    private static Matrix4dc toMetres(Model model) {
        Model.Units units = model.units().orElse(Model.Units.METRES);
        return units.toYUp().scale(units.metres(), new Matrix4d());
    }

    /** Each level is made one mesh, as it stands at time 0. */
    private Supplier<Animated<Contents>> withLevels(Parameters params, @Nullable Animated<Material> material) {
        SortedMap<Double, Supplier<Animated<Contents>>> sources =
                new TreeMap<>(Map.of(0.0, model(params, params.get(MODEL_FILE), material)));
        LodChain chain = new LodChain(
                new TreeMap<>(Map.of(0.0, assets.locate(params.get(MODEL_FILE)))),
                params.get(SMOOTH),
                params.get(CULLING),
                params.get(UNITS));
        for (Parameters level : params.get(LEVELS)) {
            double error = level.get(LEVEL_ERROR);
            sources.put(error, model(params, level.get(LEVEL_FILE), material));
            chain.files.put(error, assets.locate(level.get(LEVEL_FILE)));
        }
        return () -> Animated.constant(lodChains.computeIfAbsent(chain, unused -> joined(sources, chain)));
    }

    private Contents joined(SortedMap<Double, Supplier<Animated<Contents>>> sources, LodChain chain) {
        Animated<Contents> finest = requireNonNull(sources.get(0.0)).get();
        if (!finest.isConstant() || !finest.at(0).lights().isEmpty()) {
            assets.warn(chain.files.get(0.0)
                    + ": a model with 'levels' stands still, and has no lights. Remove that key to keep them");
        }
        Vec3 origin = LocalOrigin.of(finest.at(0).bounds());

        List<Mesh.Level> levels = sources.entrySet().stream()
                .map(level -> new Mesh.Level(
                        joinedAbout(origin, level.getValue().get().at(0)), level.getKey()))
                .toList();
        return Contents.of(levels.get(0).mesh().withLevels(levels.subList(1, levels.size())))
                .placed(LocalOrigin.transform(origin), null);
    }

    private Supplier<Animated<Contents>> model(Parameters params, Value file, @Nullable Animated<Material> material) {
        AnimationOptions animation = params.get(ANIMATION);
        Import wanted = new Import(assets.locate(file), params.get(SMOOTH), params.get(CULLING));
        if (material == null) {
            withMaterials.add(wanted.file);
        } else if (material.at(0).normalMap().isPresent()) {
            withTangents.add(wanted.file);
        }
        if (material != null && material.at(0).opacity().mode() != Material.AlphaMode.OPAQUE) {
            withAlpha.add(wanted.file);
        }
        boolean converts = params.get(UNITS) == UnitChoice.METRES;
        return () -> {
            Model model = models.computeIfAbsent(wanted, unused -> Assets.reading(file, () -> load(wanted)));
            Consumer<String> warnings = warning -> assets.warn(wanted.file + ": " + warning);
            Animated<Contents> contents = model.play(animation, warnings);
            Model.Units units = model.units().orElse(Model.Units.METRES);
            if (converts && model.units().isEmpty()) {
                warnings.accept(
                        "its format declares no unit or up axis, so 'units' changes nothing. Use 'scale' and 'rotate'");
            } else if (!params.has(UNITS)) {
                warnOfUnits(units, params, warnings);
            }
            Matrix4dc toMetres = toMetres(model);
            return converts ? Animated.derived(time -> contents.at(time).placed(toMetres, null), contents) : contents;
        };
    }

    /** Unless the object has a scale or a turn that may make up for them. */
    private static void warnOfUnits(Model.Units units, Parameters params, Consumer<String> warnings) {
        List<String> facts = new ArrayList<>();
        if (units.metres() != 1 && !params.has(ObjectKeys.SCALE)) {
            facts.add("its unit is "
                    + (units.metres() == 0.01 ? "the centimetre" : Decimals.format(units.metres()) + " m"));
        }
        if (units.toYUp().m11() != 1 && !params.has(ObjectKeys.ROTATE)) {
            facts.add("its up axis is not +Y");
        }
        if (!facts.isEmpty()) {
            warnings.accept(String.join(", and ", facts)
                    + ". Add 'units: metres' to the object to convert it, or 'units: file' to keep it");
        }
    }

    private Model load(Import wanted) throws IOException {
        return load(
                wanted.file,
                new Model.Options(
                        wanted.smooth,
                        wanted.culling,
                        withMaterials.contains(wanted.file),
                        withTangents.contains(wanted.file),
                        withAlpha.contains(wanted.file)));
    }

    private Model load(Path file, Model.Options options) throws IOException {
        ModelFormat format = ModelFormat.of(file)
                .orElseThrow(() -> new IOException(
                        "its extension is not a model's. Export it as .glb, .gltf, .obj, .ply, .stl, .fbx or .dae"));
        return format.isGltf()
                ? GltfModel.read(file, options, assets)
                : AssimpModel.read(file, format, options, assets);
    }
}
