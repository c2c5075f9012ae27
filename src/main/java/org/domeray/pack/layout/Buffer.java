package org.domeray.pack.layout;

/**
 * The kernel's buffers of 32-bit words, in the order of its parameters. Each is a field of the kernel's {@code World},
 * under its name in lower case. The pages of texels, which are bytes, follow them.
 */
public enum Buffer {
    /** A {@code FrameData}, then all that is packed anew for each frame. */
    FRAME("instances"),
    /** The rigid shapes' BVHs and primitives. */
    GEOMETRY("geometry"),
    ATTRIBUTES("vertex data"),
    /** The light trees of emissive shapes. */
    EMITTERS("glowing surfaces"),
    SOBOL("tables"),
    /** The sRGB curve, then each image's record with those of its mipmap levels. */
    IMAGES("tables"),
    ENVIRONMENT_CDF("tables"),
    STARS("stars"),
    /** The volumes' grids. */
    VOXELS("voxels");

    /** An array holds less than 2 GiB, so texels are spread over this many. */
    public static final int PAGES = 4;

    /** What messages call a page. */
    public static final String PAGE_LABEL = "textures";

    private final String label;

    Buffer(String label) {
        this.label = label;
    }

    /** What messages call it. */
    public String label() {
        return label;
    }
}
