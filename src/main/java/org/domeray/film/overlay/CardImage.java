package org.domeray.film.overlay;

import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.domeray.color.Transfer;
import org.domeray.film.PictureRows;
import org.domeray.image.Bitmap;
import org.domeray.image.text.TextBlock;
import org.domeray.math.Ramp;
import org.domeray.math.Size;
import org.domeray.scene.overlay.Overlay;

/**
 * What a card shows, with about two texels to a pixel. The card touches the unit sphere, and its sides are lengths there.
 *
 * @param texels premultiplied linear RGBA, or for letters their coverage and that with their edge
 * @param softEdge the part of the height, at each end, over which it fades
 */
record CardImage(Bitmap texels, double halfWidth, double halfHeight, double softEdge) {
    private static final int MAX_SIDE = 8192;

    /** In line heights, around the letters. */
    private static final double MARGIN = 0.4;

    static CardImage of(Overlay.Content content, double pixelAngle) {
        return content instanceof Overlay.Text text ? of(text, pixelAngle) : of((Overlay.Picture) content, pixelAngle);
    }

    private static double halfSide(double degrees) {
        return StrictMath.tan(Math.toRadians(degrees) / 2);
    }

    private static int texelsAlong(double halfSide, double pixelAngle) {
        return (int) Math.min(Math.max(Math.ceil(4 * halfSide / pixelAngle), 1), MAX_SIDE);
    }

    private static CardImage of(Overlay.Text text, double pixelAngle) {
        double line = 2 * halfSide(text.height());
        TextBlock block = text.block();
        double window = 2 * halfSide(text.window()) / line;
        Rectangle2D part = window == 0
                ? new Rectangle2D.Double(-MARGIN, -MARGIN, block.width() + 2 * MARGIN, block.height() + 2 * MARGIN)
                : new Rectangle2D.Double(
                        -MARGIN,
                        text.rolled() * (block.height() + window) - window,
                        block.width() + 2 * MARGIN,
                        window);
        double halfWidth = part.getWidth() * line / 2;
        double halfHeight = part.getHeight() * line / 2;
        Size size = new Size(texelsAlong(halfWidth, pixelAngle), texelsAlong(halfHeight, pixelAngle));
        return new CardImage(
                block.draw(part, size, text.outline()),
                halfWidth,
                halfHeight,
                window == 0 ? 0 : Math.min(1.5 / window, 0.25));
    }

    private static CardImage of(Overlay.Picture card, double pixelAngle) {
        Bitmap picture = card.frame().footage().picture(card.frame().index());
        double aspect = (double) picture.width() / picture.height();
        double halfWidth = card.width() > 0 ? halfSide(card.width()) : aspect * halfSide(card.height());
        double halfHeight = card.height() > 0 ? halfSide(card.height()) : halfWidth / aspect;
        // A whole factor keeps the texels evenly spaced.
        Size size = new Size(
                picture.width() / Math.max(picture.width() / texelsAlong(halfWidth, pixelAngle), 1),
                picture.height() / Math.max(picture.height() / texelsAlong(halfHeight, pixelAngle), 1));
        PictureRows.Pixels pixels = PictureRows.shrunk(
                PictureRows.linear(picture, Transfer.SRGB), new Size(picture.width(), picture.height()), size);
        Bitmap texels = Bitmap.blank(size.width(), size.height(), 4, Bitmap.Depth.HALF);
        IntStream.range(0, size.height()).parallel().forEach(y -> {
            float[] rgba = new float[4];
            for (int x = 0; x < size.width(); x++) {
                pixels.read(x, y, rgba, 0);
                for (int channel = 0; channel < 4; channel++) {
                    texels.set(x, y, channel, rgba[channel]);
                }
            }
        });
        return new CardImage(texels, halfWidth, halfHeight, 0);
    }

    /** Adds a bilinear sample, at a place on the card with y up. Its edges are antialiased over {@code blur}. */
    void addSample(double x, double y, double blur, float weight, float[] sum) {
        double inside = Math.min(Math.max((halfWidth - Math.abs(x)) / blur + 0.5, 0), 1)
                * Math.min(Math.max((halfHeight - Math.abs(y)) / blur + 0.5, 0), 1);
        if (!(inside > 0)) {
            return;
        }
        inside *= softEdge == 0 ? 1 : Ramp.smooth(0, softEdge, 0.5 - Math.abs(y) / halfHeight / 2);
        double u = Math.min(Math.max((x / halfWidth + 1) / 2 * texels.width() - 0.5, 0), texels.width() - 1);
        double v = Math.min(Math.max((1 - y / halfHeight) / 2 * texels.height() - 0.5, 0), texels.height() - 1);
        boolean letters = texels.channels() == 2;
        for (int tap = 0; tap < 4; tap++) {
            int column = (int) u + (tap & 1);
            int row = (int) v + (tap >> 1);
            float part = (float) (weight * inside * (1 - Math.abs(u - column)) * (1 - Math.abs(v - row)));
            for (int channel = 0; part > 0 && channel < 4; channel++) {
                sum[channel] += part * texels.get(column, row, letters ? channel / 3 : channel);
            }
        }
    }
}
