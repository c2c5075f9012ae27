package org.domeray.load;

import static org.domeray.load.key.ValueType.section;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.color.Transfer;
import org.domeray.io.TextFile;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.ColumnUse;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.camera.CameraReader;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.film.FilmReader;
import org.domeray.load.film.RenderReader;
import org.domeray.load.geometry.ObjectKeys;
import org.domeray.load.geometry.ObjectReader;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.domeray.load.light.LightReader;
import org.domeray.load.lod.LodReader;
import org.domeray.load.material.MaterialReader;
import org.domeray.load.overlay.OverlayReader;
import org.domeray.load.show.ShotReader;
import org.domeray.load.sky.SkyAnnotationReader;
import org.domeray.load.sky.SkyReader;
import org.domeray.load.sky.StarsReader;
import org.domeray.load.solar.SolarSystemReader;
import org.domeray.load.volume.VolumeFile;
import org.domeray.math.Box;
import org.domeray.math.Size;
import org.domeray.scene.Contents;
import org.domeray.scene.Ids;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.overlay.Overlay;
import org.domeray.scene.sky.Sky;
import org.domeray.scene.sky.Stars;

/** Reads a scene file, or makes a scene that shows a model file. */
public final class SceneLoader {
    private static final int VERSION = 1;

    /** The keys of a scene file, from which all other declarations are reached. */
    public static final Section KEYS = new Section("scene");

    private static final Key<Integer> FORMAT_VERSION = KEYS.key(
                    "version", new ValueType<>(new Syntax.Whole(VERSION, VERSION), SceneLoader::version))
            .required()
            .help("The version of the format");
    private static final Key<Value> INCLUDE = KEYS.key(
                    SceneFiles.INCLUDE,
                    ValueType.raw(Syntax.either(ValueType.FILE.syntax(), new Syntax.ListOf(ValueType.FILE.syntax()))))
            .help("The scenes that this one [builds on](scene.md#building-on-other-scenes)");

    static final Key<String> TITLE = KEYS.key(
                    "title", new ValueType<>(new Syntax.Text("text", false), title -> title.text("the show's name")))
            .defaultInWords("the file's name")
            .help("The show's name, for the [slate and the metadata](delivery.md#the-slate-and-the-metadata)");
    static final Key<Parameters> RENDER =
            KEYS.key("render", section(RenderReader.KEYS)).help("Resolution, sampling and frames");
    static final Key<Parameters> FILM =
            KEYS.key("film", section(FilmReader.KEYS)).help("Exposure, tone mapping and AOVs");
    static final Key<Parameters> CAMERA =
            KEYS.key("camera", section(CameraReader.KEYS)).help("The audience's place, the lens and stereo");
    private static final Key<Parameters> SKY = KEYS.key("sky", section(SkyReader.KEYS))
            .defaultInWords("black")
            .help("The background and environment light: a colour or an HDRI");
    private static final Key<Parameters> STARS = KEYS.key("stars", section(StarsReader.KEYS))
            .defaultInWords("none")
            .help("A star catalogue, and the constellations");
    private static final Key<Optional<Parameters>> SOLAR_SYSTEM = KEYS.key(
                    "solar_system", ValueType.flagOrSection(SolarSystemReader.KEYS))
            .defaultInWords("none")
            .help("The Sun, the planets and their moons, on any date");
    private static final Key<List<Value>> LIGHTS = KEYS.key("lights", orChanges(LightReader.LIST))
            .help("Suns, point, spot and area lights, and ambient occlusion");
    private static final Key<Fields> MATERIALS =
            KEYS.key("materials", ValueType.named(MaterialReader.KEYS)).help("Materials that objects can name");
    private static final Key<List<Value>> OBJECTS =
            KEYS.key("objects", orChanges(ObjectKeys.LIST)).help("The geometry");
    static final Key<List<Parameters>> OVERLAYS = KEYS.key("overlays", OverlayReader.LIST)
            .help("[Titles, pictures, movies, credits and subtitles](overlays.md), the lowest first");
    static final Key<List<Parameters>> SHOTS =
            KEYS.key("shots", ShotReader.LIST).help("Makes the file [a show of shots](shots.md)");
    static final Key<Value> AUDIO = KEYS.key("audio", ValueType.FILE)
            .defaultInWords("none")
            .help("The soundtrack, for `movie` and the preview");

    static {
        KEYS.include(LodReader.KEYS);
    }

    /**
     * A scene that is known to be valid at each of its frames.
     *
     * @param inputs every file that was read
     * @param warnings what the user should know, one line each
     * @param columns what the columns of its tables were taken for
     * @param volumes the files of its volumes
     */
    public record Loaded(
            Scene scene, Set<Path> inputs, List<String> warnings, List<ColumnUse> columns, List<VolumeFile> volumes) {
        public Loaded with(Scene other) {
            return new Loaded(other, inputs, warnings, columns, volumes);
        }
    }

    private SceneLoader() {}

    /** The changes have been made by the time that the list is read. */
    private static ValueType<List<Value>> orChanges(ValueType<List<Value>> list) {
        return new ValueType<>(Syntax.either(list.syntax(), new Syntax.Changes()), list.reader(), list.tracked());
    }

    /**
     * Reads the scene with all its assets, after applying the settings in order.
     *
     * @throws InputException naming the file, the place and the remedy
     */
    public static Loaded load(Path file, List<Setting> settings) {
        return load(file, settings, BlenderOptions.DEFAULT);
    }

    /** With the way in which a {@code .blend} among its files is imported. */
    public static Loaded load(Path file, List<Setting> settings, BlenderOptions blender) {
        Assets assets = new Assets(file);
        return read(document(file, settings, blender, assets), file, assets);
    }

    /** With those that it includes. */
    static Value document(Path file, List<Setting> settings, BlenderOptions blender, Assets assets) {
        Value document = new Value("", new SceneFiles(assets, blender, SceneLoader::refuseNewer).read(file, settings));
        refuseNewer(document);
        return document;
    }

    /** A newer version is reported before its keys, which this one may not know. */
    static void refuseNewer(Value document) {
        Value version = FORMAT_VERSION.in(document.fields());
        if (version.isNumber()) {
            version(version);
        }
    }

    static Parameters root(Value document) {
        Parameters root = KEYS.read(document);
        if (!root.has(FORMAT_VERSION)) {
            throw root.error("the scene has no version; add the line 'version: " + VERSION + "'");
        }
        root.get(FORMAT_VERSION);
        if (root.at(INCLUDE).isMapping()) {
            throw root.at(INCLUDE).expected("the name of a scene file, or a list of them");
        }

        return root;
    }

    private static int version(Value value) {
        if (value.integer(1, Integer.MAX_VALUE) != VERSION) {
            throw value.error("this domeray reads version " + VERSION + ", not " + value.text("") + "; upgrade it");
        }
        return VERSION;
    }

    /** What needs no file is read first, so that a slip in it is reported at once. */
    static Loaded read(Value document, Path file, Assets assets) {
        Parameters plain = root(document);
        if (plain.has(SHOTS)) {
            throw plain.at(SHOTS)
                    .error("a scene is needed here, and this makes a show; list the shots in a file of their own");
        }
        Parameters render = plain.get(RENDER);
        Timeline timeline = new Timeline(render.get(RenderReader.FRAMES), render.get(RenderReader.FPS));
        Optional<SolarSystemReader> solar =
                plain.get(SOLAR_SYSTEM).map(keys -> new SolarSystemReader(keys, plain.get(STARS), timeline, assets));
        Parameters root = solar.map(reader -> root(new Value("", document.node(), reader.system())))
                .orElse(plain);
        CameraReader camera =
                new CameraReader(root.get(CAMERA), render.get(RenderReader.SIZE), RenderReader.DEFAULT_SIDE, timeline);
        Animated<Film> film = FilmReader.read(root.get(FILM));
        Animated<Sampling> sampling = RenderReader.sampling(render);
        Eyes eyes = RenderReader.eyes(render, camera.isStereo());
        Animated<Double> shutter = render.get(RenderReader.SHUTTER);
        Scene.Label label = new Scene.Label(
                root.getOr(TITLE, TextFile.stem(file)), root.get(FILM).get(FilmReader.SLATE));
        Animated<List<Overlay>> overlays = OverlayReader.readAll(root.get(OVERLAYS), timeline.fps(), assets);
        Animated<Contents> lights = LightReader.readAll(root.get(LIGHTS), timeline);
        Optional<Animated<Stars>> stars =
                root.load(STARS, params -> StarsReader.read(params, solar.isPresent(), assets));
        Function<Optional<Animated<Stars>>, Animated<Sky>> sky =
                SkyReader.read(root.get(SKY), stars.isPresent(), assets);
        ObjectReader objects = new ObjectReader(MaterialReader.readAll(root.get(MATERIALS), assets), assets, timeline);
        SceneParts parts = new SceneParts(List.of(objects.readAll(root.get(OBJECTS)), lights), solar, objects);
        Animated<Camera> cameras = camera.read(parts::subject, assets);
        SceneParts.Seen seen = parts.seenBy(
                cameras,
                film,
                FilmReader.autoExposure(root.get(FILM)),
                stars,
                stars.map(all -> SkyAnnotationReader.read(root.get(STARS), all, assets))
                        .orElse(List.of()));
        Scene scene = new Scene(
                TextFile.stem(file),
                label,
                camera.size(),
                eyes,
                timeline.fps(),
                0,
                timeline.frames(),
                shutter,
                sampling,
                seen.film(),
                cameras,
                sky.apply(seen.stars()),
                seen.contents(),
                LodReader.read(root.branch(), cameras, objects.named()),
                film.at(0).hasIds() ? parts.ids() : Ids.NONE,
                overlays);
        return new Loaded(scene, assets.inputs(), assets.warnings(), assets.columns(), objects.volumeFiles());
    }

    /** Reads a size as {@code render.size} takes it. */
    public static Size size(Value value) {
        return RenderReader.size(value);
    }

    /** A camera at the origin, and the size of its picture. */
    public record View(Camera camera, Size size) {}

    /** Reads a camera's keys for its lens and its aim. {@code side} stands for a size that is not given. */
    public static View view(Value keys, Value size, int side) {
        CameraReader.VIEW_KEYS.read(keys);
        CameraReader reader =
                new CameraReader(CameraReader.KEYS.read(keys), size, side, new Timeline(new FrameList(List.of(1)), 1));
        return new View(
                reader.read(() -> Optional.of(Box.EMPTY), new Assets(Path.of("view")))
                        .at(0),
                reader.size());
    }

    /** Reads a curve as {@code film.gamma} takes it. */
    public static Transfer transfer(Value value) {
        return FilmReader.transfer(value);
    }

    /** Reads frames as {@code render.frames} takes them. */
    public static FrameList frames(Value value) {
        return RenderReader.frames(value);
    }
}
