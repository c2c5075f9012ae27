package org.domeray.load.camera;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.key.ValueType.FILE;

import java.util.List;
import java.util.Locale;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.scene.camera.Camera;
import org.jspecify.annotations.Nullable;

/** The camera's {@code stereo}. */
final class StereoReader {
    /** The altitudes in degrees between which the baseline fades. */
    private record PoleFade(double from, double to) {}

    private static final ValueType<double[]> ALTITUDES = ValueType.numbers(2, Range.between(0, 90), false);
    private static final ValueType<Animated<PoleFade>> FADE = new ValueType<>(
            Syntax.either(new Syntax.Choice(List.of("cosine", "none")), ALTITUDES.syntax(), KeyframeReader.SYNTAX),
            StereoReader::poleFade);

    static final Section KEYS = new Section("stereo");
    private static final Key<Animated<Double>> SEPARATION = KEYS.key("separation", animatedNumber(Range.LENGTH))
            .byDefault(0.065)
            .defaultInWords("a thirtieth of the distance of a camera without a `position`")
            .help("Between the eyes: the interocular distance, or IPD");
    private static final Key<Animated<Double>> CONVERGENCE = KEYS.key("convergence", animatedNumber(Range.DISTANCE))
            .defaultInWords("parallel eyes; the distance of a camera without a `position` or a `separation`")
            .help("The distance of zero parallax, at which things lie on the screen");
    private static final Key<Animated<PoleFade>> POLE_FADE = KEYS.key("pole_fade", FADE)
            .byDefault("cosine")
            .unit(Unit.DEGREES)
            .help(
                    "Pole merging: how the separation fades overhead, where it would swirl. `[from, to]` fades between two altitudes, and `none` does not fade");
    private static final Key<Value> SEPARATION_MAP =
            KEYS.key("separation_map", FILE).defaultInWords("white").help("Multiplies the separation");
    private static final Key<Value> TURN_MAP = KEYS.key("turn_map", FILE)
            .defaultInWords("white")
            .help("Multiplies the head's turn: black keeps it facing the front");
    private static final Key<Value> TILT_MAP = KEYS.key("tilt_map", FILE)
            .defaultInWords("middle grey")
            .help("Rolls the head about its gaze: black by 90 degrees to the left, white to the right");

    private StereoReader() {}

    /** {@code framing} is that of a camera which the scene does not place. */
    static Animated<Camera.Stereo> read(
            Parameters params, @Nullable Framing framing, Timeline timeline, Assets assets) {
        Camera.EyeMaps maps = maps(params, assets);
        Framing fitted = framing != null && framing.distance() > 0 && !params.has(SEPARATION) ? framing : null;
        Animated<Double> separation = fitted == null
                ? params.get(SEPARATION)
                : params.getOr(SEPARATION, Animated.constant(fitted.separation()));
        Animated<Double> convergence = params.getOr(
                CONVERGENCE, Animated.constant(fitted == null ? Double.POSITIVE_INFINITY : fitted.distance()));
        Animated<PoleFade> fade = params.get(POLE_FADE);
        return timeline.checked(params.derive(time -> new Camera.Stereo(
                separation.at(time), convergence.at(time), fade.at(time).from, fade.at(time).to, maps)));
    }

    private static Camera.@Nullable EyeMaps maps(Parameters params, Assets assets) {
        Bitmap separation = params.load(SEPARATION_MAP, file -> assets.picture(file, PictureUse.DATA))
                .orElse(null);
        Bitmap turn = params.load(TURN_MAP, file -> assets.picture(file, PictureUse.DATA))
                .orElse(null);
        Bitmap tilt = params.load(TILT_MAP, file -> assets.picture(file, PictureUse.DATA))
                .orElse(null);
        return separation == null && turn == null && tilt == null ? null : new Camera.EyeMaps(separation, turn, tilt);
    }

    private static Animated<PoleFade> poleFade(Value value) {
        String wanted = "cosine, none, or two rising altitudes like [60, 85]";
        if (value.isList() || value.isMapping()) {
            return KeyframeReader.read(value, ALTITUDES, altitudes -> {
                if (altitudes[0] >= altitudes[1]) {
                    throw value.error("it fades from " + altitudes[0] + " to " + altitudes[1] + "; write " + wanted);
                }
                return new PoleFade(altitudes[0], altitudes[1]);
            });
        }
        return Animated.constant(
                switch (value.text(wanted).toLowerCase(Locale.ROOT)) {
                    case "cosine" -> new PoleFade(0, 90);
                    case "none" -> new PoleFade(91, 92);
                    default -> throw value.expected(wanted);
                });
    }
}
