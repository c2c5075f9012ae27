package org.domeray.image.text;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.List;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.math.Size;
import org.domeray.reflect.Hashed;

/** A text in a font. It is set in lines when it is first drawn. Equal only to itself. */
public final class TextBlock implements Hashed.Proxy {
    /** Where a line that is shorter than the others lies. */
    @Hashed({"CENTER", "LEFT", "RIGHT"})
    public enum Align {
        CENTER,
        LEFT,
        RIGHT
    }

    /** In line heights, as all lengths here are: from one line to the next, and the half width of the dark edge. */
    public static final double LEADING = 1.15;

    private static final double EDGE = 0.05;

    private final Font font;
    private final String text;
    private final double wrap;
    private final Align align;
    private SoftReference<List<Font.Line>> lines = new SoftReference<>(null);

    /** The font must have every glyph. Lines wider than {@code wrap} are broken. */
    public TextBlock(Font font, String text, double wrap, Align align) {
        this.font = font;
        this.text = text;
        this.wrap = wrap;
        this.align = align;
    }

    @Override
    public List<Object> hashed() {
        return List.of(text, font.digest(), wrap, align);
    }

    private synchronized List<Font.Line> lines() {
        List<Font.Line> set = lines.get();
        if (set == null) {
            try {
                set = font.set(text, wrap);
            } catch (IOException e) {
                throw new InputException(
                        "the text '" + text.lines().findFirst().orElse("") + "': " + e.getMessage(), e);
            }
            lines = new SoftReference<>(set);
        }
        return set;
    }

    public double width() {
        return lines().stream().mapToDouble(Font.Line::width).max().orElse(0);
    }

    public double height() {
        return LEADING * lines().size();
    }

    /**
     * Draws a part of it. The picture has two channels: the letters' coverage, and that of the letters with their edge.
     *
     * @param part counts from the text's upper left corner
     * @param edge the opacity of the dark edge
     */
    public Bitmap draw(Rectangle2D part, Size size, double edge) {
        BufferedImage image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(size.width() / part.getWidth(), size.height() / part.getHeight());
        Path2D letters = outlineOf(part);
        if (edge > 0) {
            graphics.setColor(new Color(0, 0, 0, (float) edge));
            graphics.setStroke(new BasicStroke((float) (2 * EDGE), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            graphics.draw(letters);
        }
        graphics.setColor(Color.WHITE);
        graphics.fill(letters);
        graphics.dispose();
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Bitmap ink = Bitmap.blank(size.width(), size.height(), 2, Bitmap.Depth.BYTE);
        for (int i = 0; i < pixels.length; i++) {
            ink.bytes()[2 * i] = (byte) pixels[i];
            ink.bytes()[2 * i + 1] = (byte) (pixels[i] >>> 24);
        }
        return ink;
    }

    /** Draws all of it from the left, as large as fits. */
    public Bitmap drawWithin(Size size) {
        double shown = Math.max(Math.max(height() / LEADING, 1), width() * size.height() / size.width());
        return draw(
                new Rectangle2D.Double(0, (height() - shown) / 2, shown * size.width() / size.height(), shown),
                size,
                0);
    }

    private Path2D outlineOf(Rectangle2D part) {
        List<Font.Line> all = lines();
        double width = width();
        Path2D letters = new Path2D.Double();
        for (int i = Math.max((int) (part.getMinY() / LEADING) - 1, 0);
                i < Math.min(part.getMaxY() / LEADING + 1, all.size());
                i++) {
            double spare = width - all.get(i).width();
            double left = align == Align.LEFT ? 0 : align == Align.RIGHT ? spare : spare / 2;
            letters.append(
                    all.get(i)
                            .outline()
                            .getPathIterator(AffineTransform.getTranslateInstance(
                                    left - part.getMinX(), LEADING * (i + 0.5) - 0.5 - part.getMinY())),
                    false);
        }
        return letters;
    }
}
