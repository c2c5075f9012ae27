package org.domeray.load.camera;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedVector;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.section;

import org.domeray.animation.Animated;
import org.domeray.io.Decimals;
import org.domeray.load.animation.Timeline;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.film.RenderReader;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Unit;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;

/** The keys of a camera that say how its picture is laid out. */
final class LensReader {
    private static final Range PART = new Range(0, 0.99, "a part of the picture, from 0 to 0.99");

    private static final Section CROP_KEYS = new Section("crop");
    private static final Key<Double> LEFT =
            CROP_KEYS.key("left", number(PART)).byDefault(0).help("The part of the width that is cut off the left");
    private static final Key<Double> RIGHT =
            CROP_KEYS.key("right", number(PART)).byDefault(0).help("The part of the width that is cut off the right");
    private static final Key<Double> TOP =
            CROP_KEYS.key("top", number(PART)).byDefault(0).help("The part of the height that is cut off the top");
    private static final Key<Double> BOTTOM = CROP_KEYS
            .key("bottom", number(PART))
            .byDefault(0)
            .help("The part of the height that is cut off the bottom");

    private static final Section PARABOLA_KEYS = new Section("parabola");
    private static final Key<Animated<Double>> D = PARABOLA_KEYS
            .key("d", animatedNumber(Range.aboveZeroUpTo(1000)))
            .byDefault(1)
            .help("The d of [its formula](camera.md#projections)");
    private static final Key<Animated<Double>> A = PARABOLA_KEYS
            .key("a", animatedNumber(Range.aboveZeroUpTo(1_000_000)))
            .byDefault(4)
            .help("The a of that formula. A larger one is nearer to perspective");

    static final Section KEYS = new Section("lens");
    private static final Key<Projection> PROJECTION = KEYS.key("projection", choice(Projection.class))
            .byDefault(Projection.EQUIDISTANT)
            .help("The [lens](camera.md#projections)");
    private static final Key<Animated<Double>> FOV = KEYS.key("fov", animatedNumber(Range.aboveZeroUpTo(360)))
            .defaultInWords("180 for a fisheye, else [the projection's](camera.md#projections)")
            .unit(Unit.DEGREES)
            .help("The field of view (FOV) across the picture's width");
    private static final Key<Animated<Double>> PANINI_DISTANCE = KEYS.key(
                    "panini_distance", animatedNumber(Range.between(0, 1000)))
            .byDefault(1)
            .help("For `panini` only: its compression. 0 is perspective");
    private static final Key<Animated<Double>> PARABOLA = KEYS.key(
                    "parabola", section(PARABOLA_KEYS).map(LensReader::paniniDistance))
            .help("For `panini-parabolic` only: its shape");
    private static final Key<Animated<Vec3>> OFFSET = KEYS.key("offset", animatedVector(Range.ANY))
            .byDefault(Vec3.ZERO)
            .unit(Unit.DOME_RADII)
            .help(
                    "An off-axis seat, to the right, the front and the pole, less than 1 from the centre. The picture is right from there");
    private static final Key<Lens.Crop> CROP = KEYS.key(
                    "crop", section(CROP_KEYS).map(LensReader::sides))
            .help("For a truncated dome. `size` is the picture's before the cut");

    private final Parameters params;
    private final Projection projection;
    private final Animated<Double> fov;

    /** {@code params} are the camera's. */
    LensReader(Parameters params) {
        this.params = params;
        projection = params.get(PROJECTION);
        onlyFor(PANINI_DISTANCE, projection == Projection.PANINI, "panini");
        onlyFor(PARABOLA, projection == Projection.PANINI_PARABOLIC, "panini-parabolic");
        onlyFor(CROP, projection != Projection.CUBEMAP, "any but a cube map");
        fov = params.getOr(FOV, Animated.constant(projection.usualFov()));
    }

    private void onlyFor(Key<?> key, boolean fits, String projections) {
        if (!fits && params.has(key)) {
            throw params.at(key).error("this is for another projection; remove it, or choose " + projections);
        }
    }

    /** A single number is the picture's width, or the side of a cube's face. */
    Size uncroppedSize(Value size, int defaultSide) {
        Size given = size.isNull() ? new Size(defaultSide, defaultSide) : RenderReader.size(size);
        boolean single = size.isNull() || size.isNumber();
        int width = given.width();
        if (projection == Projection.CUBEMAP) {
            Size cube = single ? new Size(3 * width, 2 * width) : given;
            if (2 * cube.width() != 3 * cube.height() || cube.width() > RenderReader.MAX_SIDE) {
                throw size.expected("the side of one face, up to " + RenderReader.MAX_SIDE / 3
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

    /** At whole pixels. */
    Lens.Crop crop(Size uncropped) {
        Lens.Crop crop = params.get(CROP).snapped(uncropped);
        Size left = crop.applyTo(uncropped);
        if (Math.min(left.width(), left.height()) < 1) {
            throw params.at(CROP).error("no pixel of " + uncropped + " is left; crop less");
        }
        return crop;
    }

    Animated<Lens> read(Lens.Crop crop, Timeline timeline) {
        Animated<Double> paniniDistance = switch (projection) {
            case PANINI -> params.get(PANINI_DISTANCE);
            case PANINI_PARABOLIC -> params.get(PARABOLA);
            default -> Animated.constant(0.0);
        };
        Animated<Vec3> offset = params.get(OFFSET);
        Animated<Lens> lens = time -> {
            double widest = projection.widestFov(paniniDistance.at(time));
            if (fov.at(time) > widest || (projection == Projection.CUBEMAP && fov.at(time) != widest)) {
                throw params.at(FOV)
                        .error(timeline.when(time) + "it is " + Decimals.format(fov.at(time))
                                + "; this projection takes " + (projection == Projection.CUBEMAP ? "only " : "at most ")
                                + Decimals.format(widest));
            }
            if (offset.at(time).length() >= 1) {
                throw params.at(OFFSET)
                        .error(timeline.when(time) + "the seat " + offset.at(time)
                                + " is outside the dome; give it in dome radii, less than 1 from the centre");
            }
            return new Lens(projection, fov.at(time), paniniDistance.at(time), offset.at(time), crop);
        };
        return timeline.checked(params.derive(lens));
    }

    private static Lens.Crop sides(Parameters sides) {
        Lens.Crop crop = new Lens.Crop(sides.get(LEFT), sides.get(RIGHT), sides.get(TOP), sides.get(BOTTOM));
        if (Math.max(crop.left() + crop.right(), crop.top() + crop.bottom()) > PART.max()) {
            throw sides.error("nothing of the picture is left; crop less");
        }
        return crop;
    }

    private static Animated<Double> paniniDistance(Parameters parabola) {
        Animated<Double> d = parabola.get(D);
        Animated<Double> a = parabola.get(A);
        return parabola.derive(time -> d.at(time) / a.at(time));
    }
}
