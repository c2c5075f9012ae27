package org.domeray.load.volume;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.io.cache.DiskCache;
import org.domeray.load.animation.FileSequence;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.NumberedFiles;
import org.domeray.load.document.Node;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.load.volume.array.RawArray;
import org.domeray.load.volume.grid.Layer;
import org.domeray.load.volume.procedural.Recipe;
import org.domeray.math.NumberType;

/** Where a volume's grids come from: a file, a sequence of files or a recipe. Those that do not change are read once. */
final class GridSources {
    /** Its values through time, and one that stands for them all. */
    record Chosen(Animated<VolumeFile.Grid> grid, VolumeFile.Grid typical) {}

    /** The grids of one volume. Nothing is read before it is asked for. */
    @FunctionalInterface
    interface Source {
        Chosen choose(Optional<Value> name, boolean asColor);
    }

    private static final Section RECIPE_KEYS = new Section("recipe");
    private static final Key<Integer> SEED = RECIPE_KEYS
            .key("seed", ValueType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
            .byDefault(0)
            .help("Chooses the shape");
    private static final Key<Integer> RESOLUTION = RECIPE_KEYS
            .key("resolution", ValueType.integer(16, 512))
            .byDefault(192)
            .help("The voxels along a side. More add finer detail to the same shape");

    static final Section KEYS = new Section("grids");

    static final Key<Value> FILE = KEYS.key("file", ValueType.FILE)
            .help("OpenVDB, FITS, MRC, CCP4, `.npy` or raw. With `####` for the digits, a numbered sequence");
    static final Key<Optional<Parameters>> NEBULA = KEYS.key("nebula", ValueType.flagOrSection(RECIPE_KEYS))
            .defaultInWords("none")
            .help("In place of a file, a [procedural](volumes.md#without-a-file) emission nebula");
    static final Key<Optional<Parameters>> CLOUD = KEYS.key("cloud", ValueType.flagOrSection(RECIPE_KEYS))
            .defaultInWords("none")
            .help("In place of a file, a procedural cumulus");
    private static final Key<Value> SEQUENCE = KEYS.key("sequence", FileSequence.TYPE)
            .defaultInWords("none")
            .help("From each time on, another file takes the place of `file`");
    private static final Key<Double> START = KEYS.key("start", ValueType.number(Range.ANY))
            .byDefault(0)
            .unit(Unit.SECONDS)
            .help("When a numbered sequence's first file shows. Its ends are held");
    private static final Key<Double> RATE = KEYS.key("rate", ValueType.number(Range.aboveZeroUpTo(1_000_000)))
            .defaultInWords("`render.fps`")
            .help("A numbered sequence's files a second");

    private static final Section ARRAY_KEYS = new Section("array");
    private static final Key<List<Integer>> SHAPE = ARRAY_KEYS
            .key("shape", new ValueType<>(new Syntax.Tuple(3, new Syntax.Whole(1, Layer.MAX_SIDE)), GridSources::shape))
            .help("A raw array's voxels along X, Y and Z");
    private static final Key<NumberType> DTYPE = ARRAY_KEYS
            .key("dtype", ValueType.choice(NumberType.class))
            .defaultInWords("`uint8`, `float32` or `float64`, by the file's length")
            .help("A raw array's type of number");
    private static final Key<Boolean> BIG_ENDIAN =
            ARRAY_KEYS.key("big_endian", ValueType.FLAG).byDefault(false).help("A raw array's byte order");
    private static final Key<Integer> HEADER_BYTES = ARRAY_KEYS
            .key("header_bytes", ValueType.integer(0, Integer.MAX_VALUE))
            .byDefault(0)
            .help("To skip before a raw array");
    private static final Key<RawArray.Axes> AXES = ARRAY_KEYS
            .key("axes", ValueType.choice(RawArray.Axes.class))
            .byDefault(RawArray.Axes.ZYX)
            .help("How a raw or NumPy array is indexed: `a[z, y, x]` or `a[x, y, z]`");

    static {
        KEYS.include(ARRAY_KEYS);
    }

    private record Import(Path file, RawArray stated) {}

    private final Assets assets;
    private final Timeline timeline;
    private final Map<Import, VolumeFile> files = new LinkedHashMap<>();
    private final Map<Recipe, VolumeFile> recipes = new HashMap<>();

    GridSources(Assets assets, Timeline timeline) {
        this.assets = assets;
        this.timeline = timeline;
    }

    private static List<Integer> shape(Value value) {
        if (!value.isList() || value.items().size() != 3) {
            throw value.expected("three whole numbers, like [256, 256, 128]");
        }
        return value.items().stream()
                .map(side -> (int) side.integer(1, Layer.MAX_SIDE))
                .toList();
    }

    /** Those that were named, with the first of each sequence. */
    List<VolumeFile> files() {
        return List.copyOf(files.values());
    }

    /** A volume's own, from its {@link #KEYS}. */
    Source read(Parameters params) {
        Optional<Parameters> nebula = params.get(NEBULA);
        Optional<Parameters> keys = nebula.or(() -> params.get(CLOUD));
        if (keys.isEmpty()) {
            return read(params.get(FILE), params.find(SEQUENCE), params);
        }
        Recipe recipe = new Recipe(
                nebula.isPresent() ? Recipe.Kind.NEBULA : Recipe.Kind.CLOUD,
                keys.get().get(SEED),
                keys.get().get(RESOLUTION));
        String word = Value.wordOf(recipe.kind());
        Value place = new Value(
                word,
                new Node.Scalar(
                        params.at(nebula.isPresent() ? NEBULA : CLOUD).node().place(), word));
        return (name, asColor) -> still(Assets.reading(place, () -> {
            if (!recipes.containsKey(recipe)) {
                recipes.put(recipe, new VolumeFile(word, recipe.grids(DiskCache.usual())));
            }
            return requireNonNull(recipes.get(recipe)).grid(name, asColor);
        }));
    }

    /** Any file, with the timing and the array's layout of a volume's {@link #KEYS}. */
    Source read(Value file, Optional<Value> sequence, Parameters params) {
        RawArray stated = new RawArray(
                params.getOr(SHAPE, List.of()),
                params.find(DTYPE).orElse(null),
                params.get(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                params.get(HEADER_BYTES),
                params.get(AXES));
        boolean numbered = NumberedFiles.isPattern(file, assets);
        if (numbered && sequence.isPresent()) {
            throw sequence.get().error("'file' is a numbered sequence already; remove one of them");
        }
        List<Value> all =
                numbered ? List.copyOf(NumberedFiles.list(file, assets).values()) : List.of(file);
        Map<Double, Value> later = sequence.map(FileSequence::timesOf).orElse(timesOf(all, params));
        Path first = assets.locate(all.get(0));
        return (name, asColor) -> {
            VolumeFile opened = Assets.reading(all.get(0), () -> open(first, stated));
            if (later.isEmpty()) {
                return still(Assets.reading(all.get(0), () -> opened.grid(name, asColor)));
            }
            FileSequence<VolumeFile.Grid> grids = new FileSequence<>(
                    all.get(0),
                    later,
                    assets,
                    (path, time) -> new VolumeFile(
                                    String.valueOf(path.getFileName()), VolumeFormat.gridsOf(path, stated))
                            .grid(name, asColor));
            return new Chosen(grids, grids.at(grids.middle()));
        };
    }

    /** Each file takes over half a frame early, so that a frame's whole exposure has one. */
    private Map<Double, Value> timesOf(List<Value> numbered, Parameters params) {
        double start = params.get(START) - 0.5 / timeline.fps();
        double rate = params.getOr(RATE, timeline.fps());
        Map<Double, Value> times = new HashMap<>();
        for (int i = 1; i < numbered.size(); i++) {
            times.put(start + i / rate, numbered.get(i));
        }
        return times;
    }

    private VolumeFile open(Path file, RawArray stated) throws IOException {
        Import wanted = new Import(file, stated);
        if (!files.containsKey(wanted)) {
            files.put(wanted, new VolumeFile(String.valueOf(file.getFileName()), VolumeFormat.gridsOf(file, stated)));
        }
        return requireNonNull(files.get(wanted));
    }

    private static Chosen still(VolumeFile.Grid grid) {
        return new Chosen(Animated.constant(grid), grid);
    }
}
