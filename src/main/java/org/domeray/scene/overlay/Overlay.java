package org.domeray.scene.overlay;

import org.domeray.image.footage.Footage;
import org.domeray.image.text.TextBlock;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;

/**
 * A flat card that faces the centre of the dome, with its top toward the pole. Angles are in degrees.
 *
 * @param azimuth from the dome's front to the right
 * @param altitude up from the rim of 180 degrees
 * @param distance its depth in stereo, in metres; 0 for that of the screen
 * @param color in linear RGB, which multiplies a picture's
 */
@Hashed({"content", "azimuth", "altitude", "distance", "color", "opacity"})
public record Overlay(Content content, double azimuth, double altitude, double distance, Vec3 color, double opacity) {
    /** What a card shows. */
    public sealed interface Content {}

    /**
     * Letters.
     *
     * @param height of a line
     * @param outline the opacity of the dark edge around them
     * @param window the height of the card through which they roll; 0 if they stand still
     * @param rolled from 0, as they come in at the bottom, to 1, as they have left at the top
     */
    @Hashed({"block", "height", "outline", "window", "rolled"})
    public record Text(TextBlock block, double height, double outline, double window, double rolled)
            implements Content {}

    /** One of its sides may be 0, and then follows the picture's shape. */
    @Hashed({"frame", "width", "height"})
    public record Picture(Footage.Frame frame, double width, double height) implements Content {}
}
