package org.domeray.scene.film;

import java.util.List;
import org.domeray.reflect.Hashed;

/**
 * The table of AOVs: the layers that a film may hold beside its RGBA. {@code film.layers} names them. The film's layout, the
 * kernel's {@code AOV_} offsets, the kernel check and an EXR's channels all follow from these rows.
 */
@Hashed({"ALBEDO", "NORMAL", "DEPTH", "VARIANCE", "SAMPLES"})
public enum Aov {
    /** Of the first surface, or the sky's radiance up to 1. */
    ALBEDO(Merge.MEAN, "albedo.R albedo.G albedo.B"),
    /** The shading normal of the first surface, in world space. */
    NORMAL(Merge.MEAN, "normal.X normal.Y normal.Z"),
    /** Metres along the camera ray. */
    DEPTH(Merge.NEAREST, "Z"),
    /** Of the pixel's mean radiance. */
    VARIANCE(Merge.VARIANCE, "variance.R variance.G variance.B"),
    SAMPLES(Merge.COUNT, "samples.Y");

    /** How a pixel's samples become its value. {@code kernels/film/film.cl} applies each rule. */
    public enum Merge {
        MEAN,
        /** The least, since a mean would lie between two surfaces. */
        NEAREST,
        /** From the spread of the replicates' colours. */
        VARIANCE,
        /** The number of samples that were taken. */
        COUNT
    }

    private final Merge merge;
    private final String channels;

    Aov(Merge merge, String channels) {
        this.merge = merge;
        this.channels = channels;
    }

    public Merge merge() {
        return merge;
    }

    /** Their names in an EXR. Each is one float of the film. */
    public List<String> channels() {
        return List.of(channels.split(" "));
    }

    /** Whether paths fill it. The film works the others out by itself. */
    public boolean isSampled() {
        return merge == Merge.MEAN || merge == Merge.NEAREST;
    }

    /** Distances, variances and counts lie outside the range of a half. */
    public boolean fitsHalf() {
        return merge == Merge.MEAN;
    }
}
