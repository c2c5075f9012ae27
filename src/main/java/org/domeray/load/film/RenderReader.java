package org.domeray.load.film;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.domeray.animation.Animated;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.load.animation.KeyframeReader;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.film.Sampling;

/** The {@code render} section. */
public final class RenderReader {
    public static final int USUAL_SIDE = 2048;
    public static final int LARGEST_SIDE = 16384;
    private static final int MOST_SAMPLES = 1 << 20;
    private static final int MOST_BOUNCES = 1024;
    private static final Pattern SIZE = Pattern.compile("(\\d{1,9})(?:\\s*[xX\u00d7]\\s*(\\d{1,9}))?");

    private final Fields fields;
    private final FrameList frames;

    public RenderReader(Value section) {
        fields = section.fields(
                "size",
                "samples",
                "bounces",
                "fps",
                "frames",
                "shutter",
                "seed",
                "eyes",
                "filter",
                "noise_target",
                "clamp",
                "samples_by_solid_angle");

        frames = fields.find("frames").map(RenderReader::frames).orElse(new FrameList(List.of(1)));
    }

    public FrameList frames() {
        return frames;
    }

    public double fps() {
        return fields.constant("fps", Range.aboveZeroUpTo(1_000_000), 30);
    }

    public Animated<Double> shutter() {
        return fields.number(
                "shutter", new Range(0, 2, "a fraction of a frame, from 0 to 2; a 180-degree shutter is 0.5"), 0);
    }

    public Value size() {
        return fields.get("size");
    }

    public Eyes eyes(boolean stereo) {
        return fields.choice("eyes", stereo ? Eyes.OVER_UNDER : Eyes.MONO);
    }

    public Animated<Sampling> sampling() {
        Animated<Integer> samples = count("samples", 1, MOST_SAMPLES, 64);
        Animated<Integer> bounces = count("bounces", 0, MOST_BOUNCES, 6);
        long seed = fields.find("seed")
                .map(value -> value.integer(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(0L);
        Sampling.Filter filter = fields.choice("filter", Sampling.Filter.BOX);
        Animated<Double> noiseTarget = fields.number("noise_target", Range.UNIT, 0);
        Animated<Double> clamp = fields.number("clamp", Range.NOT_NEGATIVE, 0);
        boolean bySolidAngle = fields.flag("samples_by_solid_angle", false);
        return StaticSettings.within(
                time -> new Sampling(
                        samples.at(time),
                        bounces.at(time),
                        seed,
                        filter,
                        noiseTarget.at(time),
                        clamp.at(time),
                        true,
                        bySolidAngle),
                new Sampling(
                        StaticSettings.or(samples, -1),
                        StaticSettings.or(bounces, -1),
                        seed,
                        filter,
                        StaticSettings.or(noiseTarget, Double.NaN),
                        StaticSettings.or(clamp, Double.NaN),
                        true,
                        bySolidAngle),
                samples,
                bounces,
                noiseTarget,
                clamp);
    }

    private Animated<Integer> count(String key, int least, int most, int fallback) {
        Value value = fields.get(key);
        if (!value.isMapping()) {
            return Animated.constant(value.isNull() ? fallback : (int) value.integer(least, most));
        }
        return KeyframeReader.read(
                value, 1, Range.between(least, most), false, numbers -> (int) Math.round(numbers[0]));
    }

    public static Size size(Value value) {
        String wanted = "a size like 4096 or 4096x3072, each side from 1 to " + LARGEST_SIDE;
        Matcher size = SIZE.matcher(value.text(wanted));
        if (!size.matches()) {
            throw value.expected(wanted);
        }
        int width = Integer.parseInt(size.group(1));
        int height = size.group(2) == null ? width : Integer.parseInt(size.group(2));
        if (Math.min(width, height) < 1 || Math.max(width, height) > LARGEST_SIDE) {
            throw value.expected(wanted);
        }
        return new Size(width, height);
    }

    public static FrameList frames(Value value) {
        String text = (value.isList() ? value.items() : List.of(value))
                .stream().map(item -> item.text("frames like 1-300")).collect(Collectors.joining(","));
        try {
            return FrameList.parse(text);
        } catch (InputException e) {
            throw value.error(String.valueOf(e.getMessage()));
        }
    }
}
