package org.domeray.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.io.TextFile;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.camera.CameraReader;
import org.domeray.load.document.Node;
import org.domeray.load.document.SceneMerge;
import org.domeray.load.document.Setting;
import org.domeray.load.document.Value;
import org.domeray.load.film.FilmReader;
import org.domeray.load.film.RenderReader;
import org.domeray.load.key.Parameters;
import org.domeray.load.overlay.OverlayReader;
import org.domeray.load.show.OutsideFrames;
import org.domeray.load.show.Preflight;
import org.domeray.load.show.ShotReader;
import org.domeray.math.Size;
import org.domeray.scene.Scene;
import org.domeray.scene.show.Edit;
import org.domeray.scene.show.Shot;
import org.jspecify.annotations.Nullable;

/** Reads a show of shots, or a scene as a show of one. A shot's scene is checked here, and loaded when it is needed. */
public final class ShowLoader {
    private static final String RENDER = "render";
    private static final String FILM = "film";

    /** The keys that a show's file may have. */
    private static final List<String> OWN_KEYS =
            List.of("version", SceneFiles.INCLUDE, "title", RENDER, FILM, "audio", "shots", "overlays");

    /** The keys that no shot can change. */
    private static final List<String> SHARED = List.of(
            "render.size", "render.fps", "render.eyes", "render.frames", "film.gamma", "film.alpha", "film.slate");

    /**
     * A shot, as far as it is known without the others.
     *
     * @param document its scene with every setting, but for what the show decides
     */
    private record Draft(
            ShotReader reader,
            Node document,
            Path file,
            Assets assets,
            @Nullable OutsideFrames outside) {}

    private final Path file;
    private final BlenderOptions blender;
    private final Assets assets;

    /** The show's file as it is written, and with the flags. */
    private final Node written;

    private final Parameters root;
    private final List<Setting> forShots;
    private final double fps;

    private ShowLoader(Path file, Node written, List<Setting> settings, BlenderOptions blender, Assets assets) {
        this.file = file;
        this.written = written;
        this.blender = blender;
        this.assets = assets;
        Value document = new Value(
                "",
                Setting.applyAll(
                        settings.stream()
                                .filter(setting ->
                                        OWN_KEYS.contains(setting.path().get(0)))
                                .toList(),
                        written));
        root = SceneLoader.root(document);
        for (String key : document.fields().keys()) {
            if (!OWN_KEYS.contains(key)) {
                throw document.fields()
                        .key(key)
                        .error("a file with 'shots' cannot have '" + key
                                + "'; move it into the shots' scenes, or into a shot's 'set'");
            }
        }
        forShots = settings.stream()
                .filter(setting ->
                        isSection(setting) || !OWN_KEYS.contains(setting.path().get(0)))
                .toList();
        fps = root.get(SceneLoader.RENDER).get(RenderReader.FPS);
    }

    private static boolean isSection(Setting setting) {
        return List.of(RENDER, FILM).contains(setting.path().get(0));
    }

    /**
     * The settings apply to the show, and to each of its shots.
     *
     * @throws InputException naming the file, the place and the remedy
     */
    public static Show load(Path file, List<Setting> settings, BlenderOptions blender) {
        Assets assets = new Assets(file);
        Node written = SceneLoader.document(
                        file, settings.stream().filter(SceneFiles::isInclude).toList(), blender, assets)
                .node();
        List<Setting> others = settings.stream()
                .filter(setting -> !SceneFiles.isInclude(setting))
                .toList();
        if (SceneLoader.SHOTS.in(new Value("", written).fields()).isNull()) {
            return ofScene(new Value("", Setting.applyAll(others, written)), file, assets);
        }
        return new ShowLoader(file, written, others, blender, assets).read();
    }

    private static Show ofScene(Value document, Path file, Assets assets) {
        SceneLoader.refuseNewer(document);
        Path audio = SceneLoader.root(document)
                .find(SceneLoader.AUDIO)
                .map(assets::locate)
                .orElse(null);
        SceneLoader.Loaded loaded = SceneLoader.read(document, file, assets);
        Scene scene = loaded.scene();
        return new Show(
                        new Show.Format(
                                scene.name(),
                                scene.label(),
                                scene.size(),
                                scene.eyes(),
                                scene.fps(),
                                scene.frames(),
                                KeyframeReader.lastTime(document.node())),
                        Edit.WHOLE,
                        List.of(new Show.Source(
                                () -> loaded,
                                scene.sampling().at(0),
                                scene.film().at(0),
                                null)),
                        Animated.constant(List.of()),
                        audio)
                .noting(loaded.inputs(), loaded.warnings());
    }

    private Show read() {
        List<Draft> drafts = root.get(SceneLoader.SHOTS).stream()
                .map(params -> draft(new ShotReader(params, fps, assets)))
                .toList();
        if (drafts.isEmpty()) {
            throw root.at(SceneLoader.SHOTS).expected("at least one shot, like {scene: dusk.yaml, seconds: 20}");
        }
        List<Shot> shots = new ArrayList<>();
        drafts.forEach(draft -> shots.add(
                draft.reader.after(shots, draft.outside == null ? OptionalInt.empty() : draft.outside.count())));
        Edit edit = new Edit(List.copyOf(shots));
        Show.Format format = format(drafts, edit);
        List<Show.Source> sources = IntStream.range(0, drafts.size())
                .mapToObj(i -> source(drafts.get(i), shots.get(i), format, drafts.get(0)))
                .toList();
        Show show = new Show(
                format,
                edit,
                sources,
                OverlayReader.readAll(root.get(SceneLoader.OVERLAYS), fps, assets),
                root.find(SceneLoader.AUDIO).map(assets::locate).orElse(null));
        show.require(
                format.frames(),
                root.get(SceneLoader.RENDER)
                        .at(RenderReader.FRAMES)
                        .node()
                        .place()
                        .toString());
        show.noting(assets.inputs(), assets.warnings());
        drafts.forEach(draft -> show.noting(draft.assets.inputs(), List.of()));
        return show;
    }

    /** The show's sections are defaults. The scene overrides them, then the shot's own settings do, and then the flags. */
    private Draft draft(ShotReader reader) {
        Path own = reader.scene().orElse(file);
        Assets found = new Assets(own, true);
        found.adoptFolders(assets);
        Node.Mapping defaults = only(written, "version", RENDER, FILM);
        Node document = defaults;
        if (reader.scene().isPresent()) {
            Value scene = SceneLoader.document(own, List.of(), blender, found);
            SceneLoader.root(scene);
            if (!SceneLoader.SHOTS.in(scene.fields()).isNull()) {
                throw reader.place().error("'" + reader.place().text("") + "' is a show itself; list its shots here");
            }
            document = SceneMerge.scenes(defaults, (Node.Mapping) scene.node());
        }
        for (Setting setting : reader.settings()) {
            if (SHARED.contains(String.join(".", setting.path())) || SceneFiles.isInclude(setting)) {
                throw setting.value()
                        .place()
                        .error("a shot cannot set " + String.join(".", setting.path())
                                + "; write it in the show's file, for all of them");
            }
            document = setting.applyTo(document);
        }
        List<Setting> flags = reader.scene().isPresent()
                ? forShots
                : forShots.stream()
                        .filter(setting ->
                                isSection(setting) || setting.path().get(0).equals("camera"))
                        .toList();
        document = shared(Setting.applyAll(flags, document), RENDER, "size", root.at(SceneLoader.RENDER));
        Preflight.check(new Value("", document), SceneLoader.KEYS, found);
        return new Draft(reader, document, own, found, reader.outside().orElse(null));
    }

    private static Node.Mapping only(Node document, String... keys) {
        Map<String, Node.Member> members = new LinkedHashMap<>(((Node.Mapping) document).members());
        members.keySet().retainAll(List.of(keys));
        return new Node.Mapping(document.place(), members);
    }

    /** With a key as another document's section has it, or does not have it. */
    private static Node shared(Node document, String section, String key, Value from) {
        return new Setting(List.of(section, key), from.fields().nodeOf(key)).applyTo(document);
    }

    private CameraReader camera(Node document, Value size) {
        return new CameraReader(
                SceneLoader.root(new Value("", document)).get(SceneLoader.CAMERA),
                size,
                RenderReader.DEFAULT_SIDE,
                new Timeline(new FrameList(List.of(1)), fps));
    }

    private Show.Format format(List<Draft> drafts, Edit edit) {
        Parameters render = root.get(SceneLoader.RENDER);
        Size size =
                camera(drafts.get(0).document, render.get(RenderReader.SIZE)).size();
        boolean stereo = false;
        for (Draft draft : drafts) {
            CameraReader camera = camera(draft.document, render.get(RenderReader.SIZE));
            if (!camera.size().equals(size)) {
                throw draft.reader
                        .place()
                        .error("its camera makes a picture of " + camera.size() + ", and the first shot's " + size
                                + "; give all shots one projection and crop");
            }
            stereo |= draft.outside == null ? camera.isStereo() : draft.outside.isStereo(size);
        }
        String name = TextFile.stem(file);
        return new Show.Format(
                name,
                new Scene.Label(
                        root.getOr(SceneLoader.TITLE, name),
                        root.get(SceneLoader.FILM).get(FilmReader.SLATE)),
                size,
                RenderReader.eyes(render, stereo),
                fps,
                render.has(RenderReader.FRAMES)
                        ? render.get(RenderReader.FRAMES)
                        : FrameList.parse("1-" + edit.frames()),
                0);
    }

    private Show.Source source(Draft draft, Shot shot, Show.Format format, Draft first) {
        Node settled = shared(draft.document, RENDER, "fps", root.at(SceneLoader.RENDER));
        for (String key : List.of("gamma", "alpha")) {
            Value own = root.at(SceneLoader.FILM);
            settled = shared(
                    settled,
                    FILM,
                    key,
                    own.fields().has(key) ? own : SceneLoader.FILM.in(new Value("", first.document).fields()));
        }
        Value document = new Value(
                "",
                Setting.applyAll(
                        List.of(
                                Setting.ofFlag(file.toString(), "render.eyes", Value.wordOf(format.eyes())),
                                Setting.ofFlag(
                                        file.toString(),
                                        "render.frames",
                                        shot.ownFirst() + "-" + (shot.ownFirst() + shot.frames() - 1))),
                        settled));
        Parameters keys = SceneLoader.root(document);
        OverlayReader.readAll(keys.get(SceneLoader.OVERLAYS), fps, draft.assets);
        if (keys.has(SceneLoader.AUDIO)) {
            assets.warn(keys.at(SceneLoader.AUDIO).node().place()
                    + ": a shot's audio is not played; put it into the show's");
        }
        if (draft.outside != null) {
            Size stated = camera(
                            draft.document,
                            RenderReader.SIZE.in(SceneLoader.RENDER
                                    .in(new Value("", written).fields())
                                    .fields()))
                    .size();
            draft.outside.require(
                    stated.width() > format.size().width() ? List.of(stated, format.size()) : List.of(format.size()),
                    format.frames().numbers().stream()
                            .filter(frame -> frame >= shot.first() && frame <= shot.last())
                            .mapToInt(frame -> frame - shot.first() + shot.ownFirst()));
        }
        double phase = draft.outside == null ? draft.reader.phase() : 0;
        return new Show.Source(
                () -> {
                    Assets own = new Assets(draft.file);
                    own.adoptFolders(draft.assets);
                    draft.assets.warnings().forEach(own::warn);
                    SceneLoader.Loaded loaded = SceneLoader.read(document, draft.file, own);
                    return loaded.with(loaded.scene().later(phase));
                },
                RenderReader.sampling(keys.get(SceneLoader.RENDER)).at(0),
                FilmReader.read(keys.get(SceneLoader.FILM)).at(0),
                draft.outside);
    }
}
