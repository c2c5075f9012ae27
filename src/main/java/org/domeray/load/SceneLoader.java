package org.domeray.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.color.Transfer;
import org.domeray.error.Failures;
import org.domeray.io.TextFile;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.camera.CameraReader;
import org.domeray.load.camera.LensReader;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.domeray.load.film.FilmReader;
import org.domeray.load.film.RenderReader;
import org.domeray.load.geometry.ObjectReader;
import org.domeray.load.light.LightReader;
import org.domeray.load.lod.LodReader;
import org.domeray.load.material.MaterialReader;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.molecule.SpaceFilling;
import org.domeray.load.sky.StarsReader;
import org.domeray.math.Box;
import org.domeray.math.Size;
import org.domeray.scene.Contents;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.material.Material;
import org.domeray.scene.sky.Sky;

/** Reads a scene file, or makes a scene that shows a model file. */
public final class SceneLoader {
    private static final int VERSION = 1;
    private static final long LARGEST_FILE = 256L << 20;

    /** A soft sky and a sun from behind the viewer's left shoulder. */
    private static final String SHOWROOM = """
      version: 1
      sky: {color: [0.2, 0.23, 0.3]}
      lights: [{type: sun, direction: [-0.5, 1, 0.8], irradiance: 3, angular_diameter: 5, color: [1, 0.96, 0.9]}]
      objects: [{type: model}]
      """;

    private static final String MOLECULE = SHOWROOM.replace("model", "molecule");

    /**
     * A scene that is known to be valid at each of its frames.
     *
     * @param inputs every file that was read
     * @param warnings what the user should know, one line each
     */
    public record Loaded(Scene scene, Set<Path> inputs, List<String> warnings) {}

    private SceneLoader() {}

    /**
     * Reads the scene with all its assets, after applying the settings in order.
     *
     * @throws InputException naming the file, the place and the remedy
     */
    public static Loaded load(Path file, List<Setting> settings) {
        Node document = document(file);
        if (!(document instanceof Node.Mapping)) {
            throw new Value("", document).expected("a scene that starts with 'version: 1', or name a model file");
        }
        for (Setting setting : settings) {
            document = setting.applyTo(document);
        }
        Value root = new Value("", document);
        Fields fields = root.fields();
        if (fields.has("version") && fields.get("version").integer(1, Integer.MAX_VALUE) != VERSION) {
            throw fields.get("version")
                    .error("this domeray reads version " + VERSION + ", not "
                            + fields.get("version").text("") + "; upgrade it");
        }
        fields.only(Stream.concat(
                        Stream.of(
                                "version",
                                "title",
                                "render",
                                "film",
                                "camera",
                                "sky",
                                "stars",
                                "lights",
                                "materials",
                                "objects"),
                        LodReader.KEYS.stream())
                .toList());
        if (!fields.has("version")) {
            throw root.error("the scene has no version; add the line 'version: " + VERSION + "'");
        }

        Assets assets = new Assets(file);
        RenderReader render = new RenderReader(fields.get("render"));
        Timeline timeline = new Timeline(render.frames(), render.fps());
        CameraReader camera = new CameraReader(fields.get("camera"), render.size(), RenderReader.USUAL_SIDE, timeline);
        Animated<Film> film = FilmReader.read(fields.get("film"));
        Animated<Sampling> sampling = render.sampling();

        Eyes eyes = render.eyes(camera.isStereo());
        Animated<Double> shutter = render.shutter();
        Scene.Label label = new Scene.Label(
                fields.find("title").map(title -> title.text("the show's name")).orElse(stem(file)),
                fields.get("film").fields().flag("slate", false));
        Animated<Contents> lights = LightReader.readAll(fields.list("lights"), timeline);
        Animated<Sky> sky = LightReader.sky(fields.get("sky"), StarsReader.read(fields.get("stars"), assets), assets);
        Map<String, Animated<Material>> materials = MaterialReader.readAll(fields.get("materials"), assets);
        ObjectReader objects = new ObjectReader(materials, assets, timeline);
        Animated<Contents> contents = Contents.together(List.of(objects.readAll(fields.list("objects")), lights));
        Animated<Camera> cameras = camera.read(() -> contents.at(0).bounds(), timeline, assets);
        Scene scene = new Scene(
                stem(file),
                label,
                camera.size(),
                eyes,
                render.fps(),
                render.frames(),
                shutter,
                sampling,
                film,
                cameras,
                sky,
                contents,
                LodReader.read(fields, cameras, objects.named()));
        return new Loaded(scene, assets.inputs(), assets.warnings());
    }

    /** Reads a size as {@code render.size} takes it. */
    public static Size size(Value value) {
        return RenderReader.size(value);
    }

    /** A camera at the origin, and the size of its picture. */
    public record View(Camera camera, Size size) {}

    /** Reads a camera's keys for its lens and its aim. {@code side} stands for a size that is not given. */
    public static View view(Value keys, Value size, int side) {
        keys.fields()
                .only(Stream.concat(LensReader.KEYS.stream(), Stream.of("tilt", "look_at", "up"))
                        .toList());
        Timeline once = new Timeline(new FrameList(List.of(1)), 1);
        CameraReader reader = new CameraReader(keys, size, side, once);
        return new View(
                reader.read(() -> Box.EMPTY, once, new Assets(Path.of("view"))).at(0), reader.size());
    }

    /** Reads a curve as {@code film.gamma} takes it. */
    public static Transfer transfer(Value value) {
        return FilmReader.transfer(value);
    }

    /** Reads frames as {@code render.frames} takes them. */
    public static FrameList frames(Value value) {
        return RenderReader.frames(value);
    }

    private static Node document(Path file) {
        Place place = Place.of(file.toString());
        try {
            if (Files.isDirectory(file)) {
                throw place.error("this is a folder; name a scene file or a model file");
            }
            long bytes = Files.size(file);
            if (ModelFormat.of(file).isPresent() || SpaceFilling.isMolecule(file)) {
                return new Setting(
                                List.of("objects", "0", "file"),
                                new Node.Scalar(place, file.getFileName().toString()))
                        .applyTo(Yaml.parse(SpaceFilling.isMolecule(file) ? MOLECULE : SHOWROOM, place));
            }
            if (bytes > LARGEST_FILE) {
                throw place.error(
                        "a scene file may be at most " + (LARGEST_FILE >> 20) + " MiB; put geometry in model files");
            }
            return Yaml.parse(TextFile.read(file), file.toString());
        } catch (IOException e) {
            throw place.error("cannot read the scene: " + Failures.reason(e) + ". Check its name and permissions");
        }
    }

    private static String stem(Path file) {
        String name = file.getFileName().toString();
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
