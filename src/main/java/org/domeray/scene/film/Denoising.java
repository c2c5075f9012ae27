package org.domeray.scene.film;

import org.domeray.reflect.Hashed;

/**
 * How frames are denoised. A stereo frame always draws on its other eye.
 *
 * @param frames how many frames before it, and as many after it, it draws on too
 */
@Hashed({"frames", "filter"})
public record Denoising(int frames, Filter filter) {
    /** What removes the noise that is left once the samples have been gathered. */
    @Hashed({"BUILTIN", "OIDN"})
    public enum Filter {
        BUILTIN,
        OIDN
    }
}
