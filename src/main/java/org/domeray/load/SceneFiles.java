package org.domeray.load;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.domeray.error.Failures;
import org.domeray.io.TextFile;
import org.domeray.load.asset.Assets;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.blender.ImportCache;
import org.domeray.load.document.Node;
import org.domeray.load.document.Place;
import org.domeray.load.document.SceneMerge;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.document.Yaml;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.molecule.SpaceFilling;
import org.domeray.load.volume.VolumeFormat;

/** Makes one document of a scene file and those that it includes. A model, a volume or a {@code .blend} may stand for any of them. */
final class SceneFiles {
    static final String INCLUDE = "include";

    private static final long MAX_FILE_BYTES = 256L << 20;
    private static final int MAX_DEPTH = 64;

    /** A soft sky and a sun from behind the viewer's left shoulder. */
    private static final String MODEL_SCENE = """
            version: 1
            sky: {color: [0.2, 0.23, 0.3]}
            lights: [{type: sun, direction: [-0.5, 1, 0.8], irradiance: 3, angular_diameter: 5, color: [1, 0.96, 0.9]}]
            objects: [{type: model}]
            """;

    private static final String MOLECULE_SCENE = MODEL_SCENE.replace("model", "molecule");
    private static final String VOLUME_SCENE =
            MODEL_SCENE.replace("model", "volume, auto: true").replace("0.2, 0.23, 0.3", "0.05, 0.08, 0.15")
                    + "render: {bounces: 16}\n";

    /** A cube glows in the dark. */
    private static final String CUBE_SCENE =
            "{version: 1, render: {samples: 8}, objects: [{type: volume, auto: true}]}";

    private final Assets assets;
    private final BlenderOptions blender;
    private final Consumer<Value> check;
    /** Each comes after those that it includes, and only once. */
    private final Map<Path, Node.Mapping> documents = new LinkedHashMap<>();

    private final Set<Path> open = new HashSet<>();

    /** {@code check} sees each document by itself. */
    SceneFiles(Assets assets, BlenderOptions blender, Consumer<Value> check) {
        this.assets = assets;
        this.blender = blender;
        this.check = check;
    }

    /** The settings come last, and so win. */
    Node read(Path file, List<Setting> settings) {
        Map<Boolean, List<Setting>> early = settings.stream().collect(Collectors.partitioningBy(SceneFiles::isInclude));
        add(file, requireNonNull(early.get(true)));
        Node document = documents.size() == 1
                ? documents.values().iterator().next()
                : documents.values().stream()
                        .reduce(new Node.Mapping(Place.of(file.toString()), Map.of()), SceneMerge::scenes);
        return Setting.applyAll(requireNonNull(early.get(false)), document);
    }

    static boolean isInclude(Setting setting) {
        return setting.path().get(0).equals(INCLUDE);
    }

    private void add(Path file, List<Setting> settings) {
        Node document = document(file);
        for (Setting setting : document instanceof Node.Mapping ? settings : List.<Setting>of()) {
            document = setting.applyTo(document);
        }
        if (!(document instanceof Node.Mapping mapping)) {
            throw new Value("", document).expected("a scene that starts with 'version: 1', or name a model file");
        }
        Value whole = new Value("", mapping);
        check.accept(whole);
        Path known = assets.noteInput(file);
        open.add(known);
        Value include = whole.fields().get(INCLUDE);
        for (Value name : include.isList()
                ? include.items()
                : include.isNull() || include.isMapping() ? List.<Value>of() : List.of(include)) {

            Path base = assets.locate(name);
            if (open.contains(base) || open.size() > MAX_DEPTH) {
                throw name.error("these scenes include one another in a circle, or more than " + MAX_DEPTH
                        + " deep; remove this");
            }
            if (!documents.containsKey(base)) {
                add(base, List.of());
            }
        }
        open.remove(known);
        documents.put(known, mapping);
    }

    /** The scene that shows a file which is none itself. */
    private static Optional<String> templateFor(Path file) {
        if (SpaceFilling.isMolecule(file)) {
            return Optional.of(MOLECULE_SCENE);
        }
        if (VolumeFormat.isVolume(file)) {
            return Optional.of(VolumeFormat.isCube(file) ? CUBE_SCENE : VOLUME_SCENE);
        }
        return ModelFormat.of(file).map(format -> MODEL_SCENE);
    }

    private Node document(Path file) {
        Place place = Place.of(file.toString());
        try {
            if (Files.isDirectory(file)) {
                throw place.error("this is a folder; name a scene file or a model file");
            }
            long bytes = Files.size(file);
            if (BlenderOptions.isBlend(file)) {
                ImportCache.Entry imported = ImportCache.of(file, blender);
                imported.sources().forEach(assets::noteInput);
                imported.notes().forEach(note -> assets.warn(file + ": " + note));
                return document(imported.scene());
            }
            assets.noteScene(file);
            Optional<String> template = templateFor(file);
            if (template.isPresent()) {
                return new Setting(
                                List.of("objects", "0", "file"),
                                new Node.Scalar(place, file.getFileName().toString()))
                        .applyTo(Yaml.parse(template.get(), place));
            }
            if (bytes > MAX_FILE_BYTES) {
                throw place.error(
                        "a scene file may be at most " + (MAX_FILE_BYTES >> 20) + " MiB; put geometry in model files");
            }
            return Yaml.parse(TextFile.read(file), file.toString());
        } catch (IOException e) {
            throw place.error("cannot read the scene: " + Failures.reason(e) + ". Check its name and permissions");
        }
    }
}
