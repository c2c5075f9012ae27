package org.domeray.load.animation;

import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.animation.Timecode;

/** The times that will be rendered. Some mistakes show only between keys, and must be found before the first frame. */
public record Timeline(FrameList frames, double fps) {
    /** Returns a value that may refuse some times, after trying it at every frame. */
    public <T> Animated<T> checked(Animated<T> animated) {
        if (!animated.isConstant()) {
            frames.numbers().forEach(frame -> animated.at(Timecode.seconds(frame, fps)));
        }
        return animated;
    }

    /** The start of a message about one time. */
    public String when(double time) {
        return "at frame " + (Math.round(time * fps) + 1) + " ";
    }
}
