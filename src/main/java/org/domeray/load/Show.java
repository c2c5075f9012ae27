package org.domeray.load;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.animation.Timecode;
import org.domeray.error.InputException;
import org.domeray.load.document.Suggestion;
import org.domeray.load.show.OutsideFrames;
import org.domeray.math.Size;
import org.domeray.scene.Scene;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.overlay.Overlay;
import org.domeray.scene.show.Edit;
import org.domeray.scene.show.Shot;
import org.jspecify.annotations.Nullable;

/** What a file describes: shots in an edit, with what holds for all of them. A scene by itself is one shot that never ends. */
public final class Show {
    /** A dissolve has this many. */
    private static final int MOST_LOADED = 2;

    /**
     * What all shots share.
     *
     * @param name of the file, without the extension
     * @param frames those that are to be rendered
     * @param lastKey the time of a scene's last keyframe; 0 if it has none, and for a show
     */
    public record Format(
            String name, Scene.Label label, Size size, Eyes eyes, double fps, FrameList frames, double lastKey) {}

    /**
     * What is known of a shot before it is loaded.
     *
     * @param outside its frames, if they come from elsewhere. Its scene then has only a lens and a film
     */
    public record Source(
            Supplier<SceneLoader.Loaded> loader,
            Sampling sampling,
            Film film,
            @Nullable OutsideFrames outside) {}

    private final Format format;
    private final Edit edit;
    private final List<Source> sources;
    private final Animated<List<Overlay>> overlays;
    private final @Nullable Path audio;
    private final Set<Path> inputs = ConcurrentHashMap.newKeySet();
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

    /** The least recently used comes first. */
    private final Map<Integer, SceneLoader.Loaded> loaded = new LinkedHashMap<>(4, 1, true);

    Show(Format format, Edit edit, List<Source> sources, Animated<List<Overlay>> overlays, @Nullable Path audio) {
        this.format = format;
        this.edit = edit;
        this.sources = sources;
        this.overlays = overlays;
        this.audio = audio;
    }

    /** Adds files that were read or found, and their warnings. */
    Show noting(Set<Path> files, List<String> notes) {
        inputs.addAll(files);
        warnings.addAll(notes);
        return this;
    }

    public Format format() {
        return format;
    }

    /** False for a scene by itself. */
    public boolean hasShots() {
        return !edit.equals(Edit.WHOLE);
    }

    public Edit edit() {
        return edit;
    }

    public List<Source> sources() {
        return sources;
    }

    /** Those over all shots, by the show's time. A scene by itself has its own. */
    public List<Overlay> overlaysAt(int frame) {
        return overlays.at(Timecode.seconds(frame, format.fps));
    }

    public Optional<Path> audio() {
        return Optional.ofNullable(audio);
    }

    /** Every file that is known so far. What a shot's models name is added when that is loaded. */
    public Set<Path> inputs() {
        return Collections.unmodifiableSet(inputs);
    }

    /** Those known so far. Later ones are added at the end. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Reads a shot's scene, unless it is in memory. Of the others, only one that dissolves with it is kept. */
    public SceneLoader.Loaded load(int shot) {
        SceneLoader.Loaded scene = loaded.get(shot);
        if (scene == null) {
            loaded.keySet().removeIf(other -> !dissolve(Math.min(shot, other), Math.max(shot, other)));
            if (loaded.size() == MOST_LOADED) {
                loaded.remove(loaded.keySet().iterator().next());
            }
            scene = sources.get(shot).loader.get();
            loaded.put(shot, scene);
            noting(scene.inputs(), scene.warnings());
        }
        return scene;
    }

    private boolean dissolve(int from, int to) {
        return to == from + 1 && edit.shots().get(to).dissolve() > 0;
    }

    /** Whether its scene is in memory. */
    public boolean isLoaded(int shot) {
        return loaded.containsKey(shot);
    }

    /** Refuses a frame that it does not have. {@code place} starts the message. */
    public FrameList require(FrameList frames, String place) {
        for (int frame : hasShots() ? frames.numbers() : List.<Integer>of()) {
            if (frame < 1 || frame > edit.frames()) {
                throw new InputException(
                        place + ": the show has no frame " + frame + "; choose from 1-" + edit.frames());
            }
        }
        return frames;
    }

    /** Those of some frames in which a shot is seen. */
    public FrameList within(String shotName, FrameList frames) {
        if (!hasShots()) {
            throw new InputException(
                    "--shot: " + format.name + " is a scene, and has no shots; choose its frames with --frames");
        }
        List<String> names = edit.shots().stream().map(Shot::name).toList();
        if (!names.contains(shotName)) {
            throw new InputException("--shot: no shot is called '" + shotName + "'; " + Suggestion.of(shotName, names));
        }
        Shot shot = edit.shots().get(names.indexOf(shotName));
        List<Integer> chosen = frames.numbers().stream()
                .filter(frame -> frame >= shot.first() && frame <= shot.last())
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException("--shot: '" + shotName + "' is frames " + shot.span()
                    + ", and none of them is among " + frames + "; change --frames, or leave it out");
        }
        return new FrameList(chosen);
    }
}
