package org.domeray.load.camera;

import java.util.List;
import org.domeray.animation.Animated;
import org.domeray.io.Decimals;
import org.domeray.load.animation.Timeline;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.RenderReader;
import org.domeray.load.film.StaticSettings;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;

/** The keys of a camera that say how its picture is laid out. */
public final class LensReader {
    public static final List<String> KEYS =
            List.of("projection", "fov", "panini_distance", "parabola", "offset", "crop");

    private static final Range PART = new Range(0, 0.99, "a part of the picture, from 0 to 0.99");

    private final Fields fields;
    private final Projection projection;
    private final Animated<Double> fov;

    /** {@code fields} are the camera's. */
    LensReader(Fields fields) {
        this.fields = fields;
        projection = fields.choice("projection", Projection.EQUIDISTANT);
        onlyFor("panini_distance", projection == Projection.PANINI, "panini");
        onlyFor("parabola", projection == Projection.PANINI_PARABOLIC, "panini-parabolic");
        onlyFor("crop", projection != Projection.CUBEMAP, "any but a cube map");
        fov = fields.number("fov", Range.aboveZeroUpTo(360), projection.usualFov());
    }

    private void onlyFor(String key, boolean fits, String projections) {
        if (!fits && fields.has(key)) {
            throw fields.get(key).error("this is for another projection; remove it, or choose " + projections);
        }
    }

    /** The picture before it is cropped. A single number is its width, or the side of a cube's face. */
    Size whole(Value size, int fallback) {
        Size given = size.isNull() ? new Size(fallback, fallback) : RenderReader.size(size);
        boolean single = size.isNull() || size.isNumber();
        int width = given.width();
        if (projection == Projection.CUBEMAP) {
            Size cube = single ? new Size(3 * width, 2 * width) : given;
            if (2 * cube.width() != 3 * cube.height() || cube.width() > RenderReader.LARGEST_SIDE) {
                throw size.expected("the side of one face, up to " + RenderReader.LARGEST_SIDE / 3
                        + "; a cube map is three faces by two");
            }
            return cube;
        }
        double tallest = projection == Projection.EQUIRECTANGULAR ? width * 180 / fov.at(0) : Double.POSITIVE_INFINITY;
        if (!single && given.height() > tallest + 1) {
            throw size.expected(
                    "a height of at most " + (int) tallest + ", which reaches from pole to pole; or the width alone");
        }
        return single ? new Size(width, (int) Math.max(1, Math.min(width, tallest))) : given;
    }

    Lens.Crop crop() {
        Fields sides = fields.get("crop").fields("left", "right", "top", "bottom");
        Lens.Crop crop = new Lens.Crop(
                sides.constant("left", PART, 0),
                sides.constant("right", PART, 0),
                sides.constant("top", PART, 0),
                sides.constant("bottom", PART, 0));
        if (Math.max(crop.left() + crop.right(), crop.top() + crop.bottom()) > PART.most()) {
            throw fields.get("crop").error("nothing of the picture is left; crop less");
        }
        return crop;
    }

    Animated<Lens> read(Lens.Crop crop, Timeline timeline) {
        Fields parabola = fields.get("parabola").fields("d", "a");
        Animated<Double> d = parabola.number("d", Range.aboveZeroUpTo(1000), 1);
        Animated<Double> a = parabola.number("a", Range.aboveZeroUpTo(1_000_000), 4);
        Animated<Double> bend = projection == Projection.PANINI_PARABOLIC
                ? Animated.derived(time -> d.at(time) / a.at(time), d, a)
                : fields.number("panini_distance", Range.between(0, 1000), projection == Projection.PANINI ? 1 : 0);
        Animated<Vec3> offset = fields.vector("offset", Vec3.ZERO);
        Animated<Lens> lens = time -> {
            double widest = projection.widestFov(bend.at(time));
            if (fov.at(time) > widest || (projection == Projection.CUBEMAP && fov.at(time) != widest)) {
                throw fields.get("fov")
                        .error(timeline.when(time) + "it is " + Decimals.format(fov.at(time))
                                + "; this projection takes " + (projection == Projection.CUBEMAP ? "only " : "at most ")
                                + Decimals.format(widest));
            }
            if (offset.at(time).length() >= 1) {
                throw fields.get("offset")
                        .error(timeline.when(time) + "the seat " + offset.at(time)
                                + " is outside the dome; give it in dome radii, less than 1 from the centre");
            }
            return new Lens(projection, fov.at(time), bend.at(time), offset.at(time), crop);
        };
        return timeline.checked(lens, fov, bend, offset, StaticSettings.settings(projection, crop));
    }
}
