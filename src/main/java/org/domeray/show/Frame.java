package org.domeray.show;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.domeray.film.composite.Composite;
import org.domeray.film.composite.ShotLook;
import org.domeray.film.overlay.DomeView;
import org.domeray.film.overlay.OverlayPainter;
import org.domeray.film.overlay.Slate;
import org.domeray.math.Size;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.overlay.Overlay;

/**
 * One frame of a job, with its shots at hand.
 *
 * @param parts one, or in a dissolve the outgoing shot's and the incoming one's
 * @param overlays the show's own
 */
public record Frame(int number, List<Part> parts, List<Overlay> overlays, Optional<Slate> slate) {
    /**
     * One shot's share.
     *
     * @param index of the shot in the edit
     * @param frame as its own scene counts
     */
    public record Part(int index, ShotJob shot, int frame, double weight) {
        public Snapshot snapshot() {
            return shot.snapshot(frame);
        }
    }

    /** The part that has the most weight. The file has its AOVs, its dither and its facts. */
    public Part leading() {
        return parts.get(Composite.leading(parts.stream().map(Part::weight).toList()));
    }

    /** How its parts' rows, which have some layouts, become a picture of some eyes. */
    public Composite composite(
            List<FilmLayout> layouts, List<Eye> eyes, Size size, boolean displayed, OverlayPainter painter) {
        List<ShotLook> looks = new ArrayList<>();
        for (Part part : parts) {
            Camera camera = part.snapshot().camera();
            looks.add(new ShotLook(
                    part.snapshot().film(),
                    displayed,
                    painter.stages(
                            part.shot.overlays(part.frame),
                            new DomeView(camera, camera.stereo(), size),
                            eyes,
                            displayed),
                    part.weight));
        }
        Camera camera = leading().snapshot().camera();
        return new Composite(
                looks,
                layouts,
                painter.stages(overlays, new DomeView(camera, Camera.Stereo.HUMAN, size), eyes, displayed),
                slate.map(shown -> shown.stage(camera.lens(), size)),
                slate.isPresent() && Slate.covers(camera.lens()));
    }
}
