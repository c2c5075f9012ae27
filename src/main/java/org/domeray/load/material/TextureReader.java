package org.domeray.load.material;

import static org.domeray.load.animation.AnimatedTypes.animated;
import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.integer;
import static org.domeray.load.key.ValueType.listOf;

import java.util.Collections;
import java.util.List;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Channel;
import org.domeray.scene.material.TextureMap.Slot;
import org.domeray.scene.material.TextureMap.Wrap;

/** A texture map: the name of a file, or keys. */
public final class TextureReader {
    private enum Filter {
        LINEAR,
        NEAREST
    }

    private static final ValueType<Wrap> WRAP_MODE = choice(Wrap.class);
    private static final ValueType<List<Wrap>> WRAP_MODES = new ValueType<>(
            Syntax.either(WRAP_MODE.syntax(), new Syntax.Tuple(2, WRAP_MODE.syntax())), TextureReader::wrapModes);
    private static final ValueType<Animated<double[]>> UV = animated(ValueType.numbers(2, Range.ANY, true), uv -> uv);

    private static final Section KEYS = new Section("texture");
    private static final Key<Value> PICTURE =
            KEYS.key("file", FILE).required().help("A [picture](formats.md#pictures). It stays in its own bit depth");
    private static final Key<Channel> CHANNEL = KEYS.key("channel", choice(Channel.class))
            .byDefault(Channel.RED)
            .defaultInWords("`alpha` for an `alpha_map` that has one")
            .help("What a map of one number reads");
    private static final Key<Integer> UV_SET = KEYS.key("uv_set", integer(0, 1))
            .byDefault(0)
            .help("Which of a mesh's UV maps, or sets of texture coordinates, it follows");
    private static final Key<List<Wrap>> WRAP = KEYS.key("wrap", WRAP_MODES)
            .byDefault(Wrap.REPEAT)
            .help("What lies beyond its edge. Two modes are for u and v");
    private static final Key<Filter> FILTER = KEYS.key("filter", choice(Filter.class))
            .byDefault(Filter.LINEAR)
            .help("How it is magnified. `nearest` keeps texels square");
    private static final Key<Animated<double[]>> SCALE =
            KEYS.key("scale", UV).byDefault(1).help("Tiling: multiplies u and v");
    private static final Key<Animated<Double>> ROTATE = KEYS.key("rotate", animatedNumber(Range.ANY))
            .byDefault(0)
            .unit(Unit.DEGREES)
            .help("Turns u and v, after `scale`");
    private static final Key<Animated<double[]>> OFFSET =
            KEYS.key("offset", UV).byDefault(0).help("Is added to u and v, after `rotate`");
    private static final Key<Animated<Double>> STRENGTH =
            KEYS.key("strength", animatedNumber(Range.ANY)).byDefault(1).help("Scales the slopes of a normal map");

    public static final ValueType<Value> TYPE = ValueType.raw(Syntax.either(FILE.syntax(), new Syntax.Mapping(KEYS)));

    private TextureReader() {}

    public static Animated<TextureMap> read(Value value, Slot slot, Assets assets) {
        Parameters params = KEYS.read(value.orEmptyMapping());
        int uvSet = params.get(UV_SET);
        List<Wrap> wrap = params.get(WRAP);
        boolean nearest = params.get(FILTER) == Filter.NEAREST;
        Animated<double[]> scale = params.get(SCALE);
        Animated<double[]> offset = params.get(OFFSET);
        Animated<Double> rotate = params.get(ROTATE);
        Animated<Double> strength = params.get(STRENGTH);
        Bitmap bitmap = params.dependOn(
                assets.picture(value.isMapping() ? params.get(PICTURE) : value, PictureUse.ofMap(slot.isColor())));
        Channel channel =
                slot == Slot.ALPHA && bitmap.hasAlpha() ? params.getOr(CHANNEL, Channel.ALPHA) : params.get(CHANNEL);
        return params.derive(time -> new TextureMap(
                bitmap,
                channel,
                uvSet,
                wrap.get(0),
                wrap.get(1),
                nearest,
                new TextureMap.UvTransform(
                        scale.at(time)[0],
                        scale.at(time)[1],
                        Math.toRadians(rotate.at(time)),
                        offset.at(time)[0],
                        offset.at(time)[1]),
                strength.at(time)));
    }

    private static List<Wrap> wrapModes(Value value) {
        List<Wrap> modes =
                value.isList() ? listOf(WRAP_MODE).read(value) : Collections.nCopies(2, WRAP_MODE.read(value));
        if (modes.size() != 2) {
            throw value.expected("one mode, or two for u and v");
        }
        return modes;
    }
}
