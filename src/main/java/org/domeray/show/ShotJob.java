package org.domeray.show;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.film.overlay.Slate;
import org.domeray.load.show.OutsideFrames;
import org.domeray.scene.Neighbour;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.overlay.Overlay;
import org.domeray.scene.sky.Stars;
import org.domeray.show.stamp.SceneHash;
import org.jspecify.annotations.Nullable;

/** One shot's scene as a job renders it. Frames count as that scene's do. */
public final class ShotJob {
    private static final int KEPT_HASHES = 64;

    private final Scene scene;
    private final @Nullable OutsideFrames outside;
    private final Output output;
    private final boolean hasReferenceSize;
    private final SceneHash hash;

    /** Of the last few frames, since each is a neighbour of several others. */
    private final Map<Integer, String> sceneHashes = new LinkedHashMap<>();

    private @Nullable String showHash;
    private @Nullable Snapshot latest;

    ShotJob(Scene given, @Nullable OutsideFrames outside, Output output, SceneHash hash) {
        this.scene = output.reference() ? given.withoutLod() : given;
        this.outside = outside;
        this.output = output;
        this.hash = hash;
        Stars stars = scene.sky().at(scene.timeOf(scene.frames().first())).stars();
        this.hasReferenceSize = stars != null && stars.referenceSize() > 0;
    }

    public Scene scene() {
        return scene;
    }

    /** Empty if it is traced. */
    public Optional<OutsideFrames> outside() {
        return Optional.ofNullable(outside);
    }

    public Snapshot snapshot(int frame) {
        if (latest == null || latest.frame() != frame) {
            Snapshot given = scene.snapshot(frame);
            Sampling sampling = output.adapted(given.sampling());
            latest = given.with(given.size(), sampling, adapted(given.film()));
            latest = output.reference() ? latest.withReplicates() : latest;
        }
        return latest;
    }

    /** Frames from elsewhere that have been tone mapped have had their exposure and their glare. */
    private Film adapted(Film film) {
        boolean finished = outside != null && outside.isDisplayed();
        return output.adapted(finished ? film.neutral().withGlare(0) : film, hasReferenceSize);
    }

    /** Of the rows that its frames come in. */
    FilmLayout layout(int frame) {
        Snapshot snapshot = snapshot(frame);
        return new FilmLayout(
                outside == null ? snapshot.filmLayout().aovs() : snapshot.film().layers());
    }

    List<Overlay> overlays(int frame) {
        return scene.overlays().at(scene.timeOf(frame));
    }

    /** Of what a frame shows. */
    String sceneHash(int frame) {
        String known = sceneHashes.computeIfAbsent(frame, key -> {
            String own = hash.of(latest != null && latest.frame() == frame ? latest : scene.snapshot(frame));
            return outside == null ? own : hash.of(List.of(own, outside.hashed(frame)));
        });
        if (sceneHashes.size() > KEPT_HASHES) {
            sceneHashes.remove(sceneHashes.keySet().iterator().next());
        }
        return known;
    }

    /** What else a frame's tracing draws on: its neighbours, and the names behind its IDs. */
    List<Object> context(int frame) {
        Snapshot snapshot = snapshot(frame);
        List<Object> parts = new ArrayList<>();
        for (Neighbour neighbour : snapshot.neighbours()) {
            int other = frame + neighbour.offset();
            parts.add(List.of(
                    other, sceneHash(other), output.adapted(scene.sampling().at(scene.timeOf(other)))));
        }
        if (snapshot.film().hasIds()) {
            parts.add(snapshot.ids());
        }
        return parts;
    }

    /** Of the settings, and the parts of the scene that have no keyframes. {@code slate} is the same for every call. */
    String showHash(Optional<Slate> slate) {
        if (showHash == null) {
            List<List<Object>> parts = List.of(
                    scene.shutter().fixed(),
                    adaptedAll(scene.sampling().fixed()),
                    adaptedAll(scene.film().fixed()),
                    scene.camera().fixed(),
                    scene.sky().fixed(),
                    scene.contents().fixed(),
                    scene.lodSettings().fixed());
            showHash = hash.of(List.of(output.bitDepth(), output.reference(), slate, parts))
                    .substring(0, 16);
        }
        return showHash;
    }

    private List<Object> adaptedAll(List<Object> settings) {
        return settings.stream()
                .map(part -> part instanceof Film film
                        ? adapted(film)
                        : part instanceof Sampling sampling ? output.adapted(sampling) : part)
                .toList();
    }
}
