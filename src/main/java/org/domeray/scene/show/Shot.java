package org.domeray.scene.show;

import java.util.stream.IntStream;
import org.domeray.animation.FrameList;

/**
 * A shot's place in its show. Lengths count frames.
 *
 * @param first the show's frame at which it begins
 * @param ownFirst the number that its own scene gives that frame
 * @param dissolve over which its share rises, while the shot before it ends
 */
public record Shot(String name, int first, int frames, int ownFirst, int dissolve, int fadeIn, int fadeOut) {
    public int last() {
        return first + frames - 1;
    }

    public FrameList span() {
        return new FrameList(IntStream.rangeClosed(first, last()).boxed().toList());
    }

    /** A fade's outer frame is black. */
    double gain(int frame) {
        return ramp(frame - first, fadeIn) * ramp(last() - frame, fadeOut);
    }

    double share(int frame) {
        return ramp(frame - first, dissolve);
    }

    private static double ramp(int done, int length) {
        return done >= length ? 1 : (double) done / length;
    }
}
