package org.domeray.load;

import java.util.Arrays;
import java.util.List;
import org.domeray.load.text.Value;
import org.domeray.scene.Animated;
import org.domeray.scene.FrameList;

/** The times that will be rendered. Some mistakes show only between keys, and must be found before the first frame. */
record Timeline(FrameList frames, double fps) {
    /** Evaluates something that may refuse, at every frame if any of its sources has keys. */
    <T> Animated<T> checked(Animated<T> animated, Value... sources) {
        boolean keyed = Arrays.stream(sources).anyMatch(Value::isMapping);
        for (int frame : keyed ? frames.numbers() : List.of(frames.first())) {
            animated.at((frame - 1) / fps);
        }
        return animated;
    }

    /** The start of a message about one time. */
    String when(double time) {
        return "at frame " + (Math.round(time * fps) + 1) + " ";
    }
}
