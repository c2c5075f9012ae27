package org.domeray.show;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.domeray.film.overlay.Slate;
import org.domeray.io.Decimals;
import org.domeray.load.Show;
import org.domeray.math.IntHash;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.overlay.Overlay;
import org.domeray.show.stamp.SceneHash;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;

/** Works out what a job's pictures record. Stored frames depend on the order of what is hashed here. */
final class FrameStamps {
    /** A TGA's comments have room for no more. */
    private static final int LONGEST_NAME = 16;

    private final Show show;
    private final Output output;
    private final SceneHash hash;

    FrameStamps(Show show, Output output, SceneHash hash) {
        this.show = show;
        this.output = output;
        this.hash = hash;
    }

    /** {@code anySlate} stands for those of all frames. */
    Stamp of(Frame frame, List<Eye> eyes, Optional<Slate> anySlate) {
        Frame.Part lead = frame.leading();
        Snapshot snapshot = lead.snapshot();
        Map<StampKey, String> values = new EnumMap<>(StampKey.class);
        values.put(StampKey.FRAME, Integer.toString(lead.frame()));
        values.put(StampKey.EYES, Job.nameOf(eyes));
        values.put(StampKey.FPS, Decimals.format(show.format().fps()));
        values.put(StampKey.SEED, Long.toString(snapshot.sampling().seed()));
        values.put(StampKey.SAMPLES, Integer.toString(snapshot.sampling().samples()));
        List<Object> shown = frame.parts().stream()
                .<Object>map(part -> part.shot().sceneHash(part.frame()))
                .toList();
        values.put(StampKey.SCENE, shown.size() == 1 ? (String) shown.get(0) : hash.of(shown));
        values.put(StampKey.SETTINGS, settingsHash(frame, eyes, frame.slate()));
        values.put(StampKey.SHOW, lead.shot().showHash(anySlate));
        Lens lens = snapshot.camera().lens();
        if (snapshot.camera().tilt() != 0) {
            values.put(StampKey.TILT, degrees(snapshot.camera().tilt()));
        }
        if (lens.projection().isFisheye() && lens.fov() != lens.projection().usualFov()) {
            values.put(StampKey.FOV, degrees(lens.fov()));
        }
        if (show.hasShots()) {
            values.put(
                    StampKey.SHOT,
                    shortName(show.edit().shots().get(lead.index()).name()));
        }
        if (!output.isDisplayed()) {
            values.put(StampKey.TRACE, traceHash(frame, eyes));
            if (frame.parts().stream().anyMatch(part -> part.snapshot().film().glare() > 0)) {
                values.put(
                        StampKey.GLARE,
                        frame.parts().stream()
                                .map(part ->
                                        Double.toString(part.snapshot().film().glare()))
                                .collect(Collectors.joining(",")));
            }
        }
        return new Stamp(snapshot.size().stacked(eyes.size()), values);
    }

    private static String degrees(double angle) {
        return Decimals.format(Math.rint(100 * angle) / 100);
    }

    /** With some slate. Nothing else in it tells where in the show the frame is. */
    String settingsHash(Frame frame, List<Eye> eyes, Optional<Slate> slate) {
        List<Object> settings = new ArrayList<>();
        for (Frame.Part part : frame.parts()) {
            Snapshot snapshot = part.snapshot();
            settings.addAll(List.of(
                    part.shot().sceneHash(part.frame()),
                    part.frame(),
                    eyes,
                    snapshot.size(),
                    snapshot.sampling(),
                    snapshot.film(),
                    output.bitDepth(),
                    slate));
            settings.addAll(part.shot().context(part.frame()));
            List<Overlay> own = part.shot().overlays(part.frame());
            if (part.weight() != 1 || !own.isEmpty() || !frame.overlays().isEmpty()) {
                settings.add(List.of(part.weight(), own, frame.overlays()));
            }
        }
        return hash.of(settings);
    }

    /** The same for every format that has the same tracing. */
    String traceHash(Frame frame, List<Eye> eyes) {
        return hash.of(frame.parts().stream()
                .<Object>map(part -> {
                    Snapshot snapshot = part.snapshot();
                    List<Object> gathered = snapshot.gatheredOffsets().stream()
                            .<Object>map(offset -> part.shot().sceneHash(part.frame() + offset))
                            .toList();
                    return List.of(
                            gathered,
                            part.frame(),
                            eyes,
                            snapshot.size(),
                            snapshot.sampling(),
                            snapshot.film().alpha(),
                            snapshot.film().guides(),
                            // Below their reference size, stars are traced otherwise for an EXR.
                            snapshot.film().unclipped()
                                    && snapshot.sky().stars() != null
                                    && snapshot.sky().stars().referenceSize()
                                            > snapshot.size().width());
                })
                .toList());
    }

    /** A name that had to be changed ends in a hash of itself, so that it stays its own. */
    static String shortName(String name) {
        String plain = name.replaceAll("[^\\w.-]", "_");
        return plain.equals(name) && name.length() <= LONGEST_NAME
                ? name
                : plain.substring(0, Math.min(plain.length(), LONGEST_NAME - 6)) + "~"
                        + String.format(Locale.ROOT, "%05x", IntHash.mix(name.hashCode()) >>> 12);
    }
}
