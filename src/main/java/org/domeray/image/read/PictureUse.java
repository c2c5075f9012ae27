package org.domeray.image.read;

/**
 * What a reader makes of a file's tags.
 *
 * @param colors whether an ICC profile, or other primaries, are converted to sRGB's
 * @param alpha what float colours are multiplied by. Integer ones are always straight
 * @param upright whether an orientation tag is applied
 */
public record PictureUse(boolean colors, Alpha alpha, boolean upright) {
    /** The association of float colours with alpha. */
    public enum Alpha {
        STRAIGHT,
        PREMULTIPLIED,
        AS_STORED
    }

    /** A surface's colours. */
    public static final PictureUse TEXTURE = new PictureUse(true, Alpha.STRAIGHT, true);

    /** Light, as of a sky or of a frame. */
    public static final PictureUse RADIANCE = new PictureUse(true, Alpha.PREMULTIPLIED, true);

    /** Numbers that are no colours, or whose meaning the caller knows. */
    public static final PictureUse DATA = new PictureUse(false, Alpha.AS_STORED, true);

    public static PictureUse ofMap(boolean holdsColors) {
        return holdsColors ? TEXTURE : DATA;
    }

    /** For a model's texture: modelling programs lay UVs on the pixels as they are stored. */
    public PictureUse unturned() {
        return new PictureUse(colors, alpha, false);
    }

    public PictureUse withoutProfile() {
        return new PictureUse(false, alpha, upright);
    }
}
