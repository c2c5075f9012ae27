package org.domeray.load.geometry;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedTriple;
import static org.domeray.load.key.ValueType.FILE;
import static org.domeray.load.key.ValueType.number;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Unit;
import org.domeray.math.Vec3;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;
import org.joml.Matrix4d;

/** A planet's {@code rings}, in the planet's own space. The default radii are Saturn's. */
final class RingsReader {
    private static final int SEGMENTS = 1024;
    private static final Range RADII = new Range(1, 1000, "a number of the planet's radii, from 1 to 1000");

    static final Section KEYS = new Section("rings");
    private static final Key<Double> INNER = KEYS.key("inner", number(RADII))
            .byDefault(1.24)
            .unit(Unit.PLANET_RADII)
            .help("The inner edge");
    private static final Key<Double> OUTER = KEYS.key("outer", number(RADII))
            .byDefault(2.27)
            .unit(Unit.PLANET_RADII)
            .help("The outer edge");
    private static final Key<Value> MAP = KEYS.key("map", FILE)
            .help("From the inner edge on its left to the outer. Its alpha, or else its red, is the opacity");
    private static final Key<Animated<Vec3>> COLOR = KEYS.key("color", animatedTriple(Range.UNIT))
            .byDefault(new Vec3(0.7, 0.62, 0.5))
            .defaultInWords("1 beside `map`")
            .help("The albedo, which multiplies the map");
    private static final Key<Animated<Double>> OPACITY = KEYS.key("opacity", animatedNumber(Range.UNIT))
            .byDefault(0.7)
            .defaultInWords("1 beside `map`")
            .help("The part of the light that they stop, which multiplies the map's");

    private RingsReader() {}

    static Animated<Contents> read(Parameters params, Assets assets) {
        double inner = params.get(INNER);
        double outer = params.get(OUTER);
        if (outer <= inner) {
            throw params.at(params.has(OUTER) ? OUTER : INNER)
                    .error("the rings run from " + inner + " to " + outer + "; make the outer edge the farther");
        }
        Map<Slot, TextureMap> maps = params.load(MAP, file -> assets.picture(file, PictureUse.TEXTURE))
                .map(RingsReader::maps)
                .orElse(new EnumMap<>(Slot.class));
        Animated<Vec3> color = params.has(MAP) ? params.getOr(COLOR, Animated.constant(Vec3.ONE)) : params.get(COLOR);
        Animated<Double> opacity =
                params.has(MAP) ? params.getOr(OPACITY, Animated.constant(1.0)) : params.get(OPACITY);
        Contents disc = Contents.of(annulus(inner, outer));
        return params.derive(time -> disc.placed(
                new Matrix4d(),
                Material.builder()
                        .color(color.at(time))
                        .opacity(new Material.Opacity(Material.AlphaMode.BLEND, opacity.at(time), 0.5, false))
                        .maps(maps)
                        .build()));
    }

    private static Map<Slot, TextureMap> maps(Bitmap picture) {
        TextureMap map = new TextureMap(
                picture,
                TextureMap.Channel.RED,
                0,
                TextureMap.Wrap.CLAMP,
                TextureMap.Wrap.CLAMP,
                false,
                TextureMap.UvTransform.NONE,
                1);
        return new EnumMap<>(
                Map.of(Slot.COLOR, map, Slot.ALPHA, picture.hasAlpha() ? map.reading(TextureMap.Channel.ALPHA) : map));
    }

    private static Mesh annulus(double inner, double outer) {
        float[] positions = new float[6 * SEGMENTS];
        float[] uv = new float[4 * SEGMENTS];
        int[] indices = new int[6 * SEGMENTS];
        for (int vertex = 0; vertex < 2 * SEGMENTS; vertex++) {
            int segment = vertex / 2;
            Vec3.fromSpherical(360.0 * segment / SEGMENTS, 0)
                    .times(vertex % 2 == 0 ? inner : outer)
                    .copyTo(positions, vertex);
            uv[2 * vertex] = vertex % 2;
            uv[2 * vertex + 1] = 0.5f;
        }
        Arrays.setAll(indices, i -> (i / 3 + i % 3) % (2 * SEGMENTS));
        return new Mesh(positions, indices, Map.of(Mesh.Attribute.UV0, uv), List.of(Material.DEFAULT), new int[] {0});
    }
}
