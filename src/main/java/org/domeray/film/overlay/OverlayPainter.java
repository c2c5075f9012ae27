package org.domeray.film.overlay;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.film.RowFilter;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.overlay.Overlay;

/** Makes the stages that draw overlays. It keeps the last few cards' images, as most stay for many frames. */
public final class OverlayPainter {
    private static final int KEPT = 8;

    private record Wanted(Overlay.Content content, double pixelAngle) {}

    private final Map<Wanted, SoftReference<CardImage>> images = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

    /**
     * The lowest comes first.
     *
     * @param eyes of the picture, from top to bottom
     * @param displayed whether that has been tone mapped
     */
    public List<RowFilter> stages(List<Overlay> overlays, DomeView view, List<Eye> eyes, boolean displayed) {
        return overlays.stream()
                .<RowFilter>map(overlay -> new Card(
                        overlay, imageOf(new Wanted(overlay.content(), view.pixelAngle())), view, eyes, displayed))
                .toList();
    }

    private CardImage imageOf(Wanted wanted) {
        CardImage image = Optional.ofNullable(images.get(wanted))
                .map(SoftReference::get)
                .orElseGet(() -> CardImage.of(wanted.content, wanted.pixelAngle));
        images.put(wanted, new SoftReference<>(image));
        if (images.size() > KEPT) {
            images.remove(images.keySet().iterator().next());
        }
        return image;
    }
}
