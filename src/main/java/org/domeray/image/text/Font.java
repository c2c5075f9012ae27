package org.domeray.image.text;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.domeray.image.Bitmap;
import org.domeray.io.Resources;
import org.domeray.io.Sha256;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.harfbuzz.HarfBuzz;
import org.lwjgl.util.harfbuzz.hb_font_extents_t;
import org.lwjgl.util.harfbuzz.hb_glyph_info_t;
import org.lwjgl.util.harfbuzz.hb_glyph_position_t;

/** A TrueType or OpenType font. HarfBuzz shapes its text, so ligatures, joining and right-to-left scripts come out right. */
public final class Font {
    /** The pixels of a line's height, from ascender to descender. */
    public static final int LINE = 96;

    /** The clear pixels on each side, so that a mipmap's edges stay clear. */
    private static final int MARGIN = 16;

    private static final int MAX_LETTERS = 200;
    private static final int MAX_BYTES = 256 << 20;
    private static final String BUILTIN = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";

    private final byte[] file;
    private final String name;
    private final String digest;

    /** The outlines of one line, which is 1 high. It starts at x = 0, and y runs down from its top. */
    public record Line(Path2D outline, double width) {}

    /** What is done with an open font. */
    @FunctionalInterface
    private interface Work<T> {
        T run(Shaper shaper) throws IOException;
    }

    private record Shaper(long font, Outlines outlines, int ascender, int descender) {}

    /** In the font's units, with y up. */
    private record Shaped(Path2D outline, long advance) {}

    /** {@code name} is for messages. */
    public Font(byte[] file, String name) {
        this.file = file;
        this.name = name;
        digest = HexFormat.of().formatHex(Sha256.start().digest(file));
    }

    /** DejaVu Sans. It is in the jar, so that every node of a farm draws the same pixels. */
    public static byte[] builtinFile() {
        return Resources.bytes(BUILTIN);
    }

    public static Font builtin() {
        return new Font(builtinFile(), "DejaVu Sans");
    }

    /** Of its file. */
    public String digest() {
        return digest;
    }

    public static byte[] readFile(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException("a font may have " + (MAX_BYTES >> 20) + " MiB. Name a smaller one");
        }
        return Files.readAllBytes(file);
    }

    /**
     * The coverage of each line, in a grey picture whose middle is the line's.
     *
     * @throws IOException with the reason and the remedy
     */
    public List<Bitmap> draw(List<String> lines) throws IOException {
        return open(shaper -> {
            List<Bitmap> pictures = new ArrayList<>();
            for (String line : lines) {
                pictures.add(fill(layOut(line, shaper).outline, shaper.ascender, shaper.descender));
            }
            return pictures;
        });
    }

    /**
     * Sets a text in lines. They break at its line ends, and between words where they would be wider than {@code wrap} times their height.
     *
     * @throws IOException with the reason and the remedy
     */
    public List<Line> set(String text, double wrap) throws IOException {
        return open(shaper -> {
            List<Line> lines = new ArrayList<>();
            for (String paragraph : text.replace('\t', ' ').split("\\R", -1)) {
                wrap(paragraph, wrap, shaper, lines);
            }
            return lines;
        });
    }

    /** Refuses now what {@link #set} would refuse for want of a glyph. */
    public void requireGlyphs(String text) throws IOException {
        set(
                text.codePoints().distinct().mapToObj(Character::toString).collect(Collectors.joining("\n")),
                Double.POSITIVE_INFINITY);
    }

    private void wrap(String paragraph, double wrap, Shaper shaper, List<Line> lines) throws IOException {
        BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
        breaks.setText(paragraph);
        int start = 0;
        int fitting = 0;
        for (int end = breaks.next(); end != BreakIterator.DONE; end = breaks.next()) {
            if (fitting > start
                    && (end - start > MAX_LETTERS
                            || (wrap < Double.POSITIVE_INFINITY
                                    && line(paragraph.substring(start, end), shaper).width > wrap))) {
                lines.add(line(paragraph.substring(start, fitting), shaper));
                start = fitting;
            }
            fitting = end;
        }
        lines.add(line(paragraph.substring(start), shaper));
    }

    private Line line(String text, Shaper shaper) throws IOException {
        Shaped shaped = layOut(text.stripTrailing(), shaper);
        double scale = 1 / ((double) shaper.ascender - shaper.descender);
        return new Line(
                new Path2D.Float(shaped.outline, new AffineTransform(scale, 0, 0, -scale, 0, scale * shaper.ascender)),
                scale * shaped.advance);
    }

    private <T> T open(Work<T> work) throws IOException {
        ByteBuffer bytes = MemoryUtil.memAlloc(file.length + 1).put(file).flip();
        long blob = HarfBuzz.hb_blob_create(bytes, HarfBuzz.HB_MEMORY_MODE_READONLY, 0, null);
        long face = HarfBuzz.hb_face_create(blob, 0);
        long font = HarfBuzz.hb_font_create(face);
        try (Outlines outlines = new Outlines();
                MemoryStack stack = MemoryStack.stackPush()) {
            hb_font_extents_t extents = hb_font_extents_t.calloc(stack);
            HarfBuzz.hb_font_get_h_extents(font, extents);
            if (HarfBuzz.hb_face_get_glyph_count(face) == 0 || extents.ascender() <= extents.descender()) {
                throw new IOException(name + " is no TrueType or OpenType font; name a .ttf, .otf or .ttc file");
            }
            return work.run(new Shaper(font, outlines, extents.ascender(), extents.descender()));
        } finally {
            HarfBuzz.hb_font_destroy(font);
            HarfBuzz.hb_face_destroy(face);
            HarfBuzz.hb_blob_destroy(blob);
            MemoryUtil.memFree(bytes);
        }
    }

    private Shaped layOut(String text, Shaper shaper) throws IOException {
        long font = shaper.font;
        if (text.codePointCount(0, text.length()) > MAX_LETTERS || text.lines().count() > 1) {
            throw new IOException("it must be one line of at most " + MAX_LETTERS + " letters; shorten it");
        }
        Path2D path = new Path2D.Double();
        long pen = 0;
        for (TextRun run : TextRun.split(text)) {
            long buffer = HarfBuzz.hb_buffer_create();
            try {
                HarfBuzz.hb_buffer_add_utf16(buffer, text, run.start(), run.end() - run.start());
                HarfBuzz.hb_buffer_set_direction(
                        buffer, run.rightToLeft() ? HarfBuzz.HB_DIRECTION_RTL : HarfBuzz.HB_DIRECTION_LTR);
                // Else the machine's locale would choose among a font's forms.
                HarfBuzz.hb_buffer_set_language(buffer, HarfBuzz.hb_language_from_string("und"));
                HarfBuzz.hb_buffer_guess_segment_properties(buffer);
                HarfBuzz.hb_shape(font, buffer, null);
                hb_glyph_info_t.Buffer glyphs = HarfBuzz.hb_buffer_get_glyph_infos(buffer);
                hb_glyph_position_t.Buffer places = HarfBuzz.hb_buffer_get_glyph_positions(buffer);
                for (int i = 0; glyphs != null && places != null && i < glyphs.limit(); i++) {
                    if (glyphs.get(i).codepoint() == 0) {
                        throw missing(text.codePointAt(glyphs.get(i).cluster()));
                    }
                    hb_glyph_position_t place = places.get(i);
                    AffineTransform shift =
                            AffineTransform.getTranslateInstance((double) pen + place.x_offset(), place.y_offset());
                    path.append(
                            shaper.outlines.of(font, glyphs.get(i).codepoint()).getPathIterator(shift), false);
                    pen += place.x_advance();
                }
            } finally {
                HarfBuzz.hb_buffer_destroy(buffer);
            }
        }
        if (path.getBounds2D().isEmpty()
                && text.codePoints()
                        .anyMatch(letter -> Character.isLetterOrDigit(letter)
                                || Character.getType(letter) == Character.OTHER_SYMBOL)) {
            throw new IOException(
                    name + " has no outlines for '" + text + "'; name a font that is not made of bitmaps");
        }
        return new Shaped(path, pen);
    }

    private IOException missing(int letter) {
        if (Character.isISOControl(letter)) {
            return new IOException(
                    String.format(Locale.ROOT, "the text holds the control character U+%04X; remove it", letter));
        }
        Character.UnicodeScript script = Character.UnicodeScript.of(letter);
        String word = script.name().replace('_', ' ');
        String noto = switch (script) {
            case HAN, HIRAGANA, KATAKANA, HANGUL -> "CJK";
            case COMMON, INHERITED, UNKNOWN -> "Symbols";
            default -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT);
        };
        return new IOException(String.format(
                Locale.ROOT,
                "%s has no glyph for '%s' (U+%04X); name a 'font' that has, such as Noto Sans %s",
                name,
                Character.toString(letter),
                letter,
                noto));
    }

    /** Marks may reach beyond the line, by up to its own height. */
    private static Bitmap fill(Path2D outline, int ascender, int descender) {
        double scale = LINE / ((double) ascender - descender);
        Rectangle2D ink = outline.getBounds2D();
        double middle = (ascender + descender) / 2.0;
        double reach = scale * Math.max(ink.getMaxY() - middle, middle - ink.getMinY());
        int width = 2 * MARGIN + (int) Math.min(Math.ceil(scale * ink.getWidth()), 2 * LINE * MAX_LETTERS);
        int height = 2 * (MARGIN + (int) Math.min(Math.ceil(reach), 1.5 * LINE));
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.transform(new AffineTransform(
                scale, 0, 0, -scale, MARGIN - scale * ink.getMinX(), height / 2.0 + scale * middle));
        graphics.fill(outline);
        graphics.dispose();
        Bitmap coverage = Bitmap.blank(width, height, 1, Bitmap.Depth.BYTE);
        int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
        for (int i = 0; i < pixels.length; i++) {
            coverage.bytes()[i] = (byte) (pixels[i] >>> 24);
        }
        return coverage;
    }
}
