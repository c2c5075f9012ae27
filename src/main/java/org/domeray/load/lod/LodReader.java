package org.domeray.load.lod;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.key.ValueType.flagOrSection;
import static org.domeray.load.key.ValueType.integer;
import static org.domeray.load.key.ValueType.listOf;
import static org.domeray.load.key.ValueType.number;
import static org.domeray.load.key.ValueType.section;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.math.Box;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.lod.Attention;
import org.domeray.scene.lod.LodSettings;

/** The scene's keys for level of detail and culling. */
public final class LodReader {
    private static final Section DETAIL_KEYS = new Section("detail");
    private static final Key<Animated<Double>> ERROR = DETAIL_KEYS
            .key("error", animatedNumber(Range.between(0, 1000)))
            .byDefault(0.5)
            .unit(Unit.PIXELS)
            .help("The screen-space error that a level may have. 0 keeps every mesh whole");
    private static final Key<Double> FADE = DETAIL_KEYS
            .key("fade", number(new Range(0.01, 10, "seconds from 0.01 to 10")))
            .byDefault(0.3)
            .unit(Unit.SECONDS)
            .help("The cross-fade of each change of level, and of each object that is culled");

    private static final Section CULL_KEYS = new Section("cull");
    private static final Key<Animated<Double>> DISTANCE = CULL_KEYS
            .key("distance", animatedNumber(Range.DISTANCE))
            .defaultInWords("off")
            .help("Distance culling: drops an object that is farther than this");
    private static final Key<Animated<Double>> PIXELS = CULL_KEYS
            .key("pixels", animatedNumber(Range.between(0, 1000)))
            .byDefault(0)
            .unit(Unit.PIXELS)
            .help("Drops an object that is narrower than this. A crowd of specks thins out, and loses its light");
    private static final Key<Animated<Double>> MARGIN = CULL_KEYS
            .key("margin", animatedNumber(Range.between(0, 180)))
            .defaultInWords("off")
            .unit(Unit.DEGREES)
            .help("Frustum culling: drops an object that lies more than this outside a cone around the picture");
    private static final Key<Integer> NEIGHBOURS = CULL_KEYS
            .key("neighbours", integer(0, 100))
            .byDefault(1)
            .help("The rings of [rooms](large-scenes.md#rooms) that are kept beyond those that the camera can see");

    public static final Section KEYS = new Section("lod");
    private static final Key<Animated<Detail>> DETAIL = KEYS.key(
                    "detail", new ValueType<>(flagOrSection(DETAIL_KEYS).syntax(), LodReader::detail))
            .defaultInWords("off")
            .help("Level of detail (LOD). `true` takes the defaults");
    private static final Key<Value> ATTENTION = KEYS.key("attention", AttentionReader.TYPE)
            .defaultInWords("off")
            .help("Foveated rendering: less quality away from where the audience looks");
    private static final Key<Parameters> CULL =
            KEYS.key("cull", section(CULL_KEYS)).defaultInWords("off").help("Culling by distance, size and direction");
    private static final Key<Fields> CELLS =
            KEYS.key("cells", ValueType.named(PortalReader.CELL_KEYS)).help("Rooms, for portal culling");
    private static final Key<List<Value>> PORTALS = KEYS.key(
                    "portals", listOf(ValueType.raw(new Syntax.Mapping(PortalReader.PORTAL_KEYS))))
            .help("The doors and windows between rooms");

    private record Detail(double error, double fade) {}

    private LodReader() {}

    /** {@code root} is the scene's, and {@code named} has the bounds of the objects that have names. */
    public static Animated<Optional<LodSettings>> read(
            Parameters root, Animated<Camera> camera, Map<String, Animated<Box>> named) {
        if (KEYS.keys().stream().noneMatch(root::has)) {
            return Animated.constant(Optional.empty());
        }
        Animated<Detail> detail = root.get(DETAIL);
        Animated<LodSettings.Cull> cull = cull(root.get(CULL));
        LodSettings.Rooms rooms = root.dependOn(PortalReader.read(
                root.get(CELLS), root.get(PORTALS), root.get(CULL).get(NEIGHBOURS)));
        Optional<Animated<Attention>> attention =
                root.load(ATTENTION, value -> AttentionReader.read(value, camera, named));
        return root.derive(
                time -> Optional.of(new LodSettings(
                        detail.at(time).error,
                        detail.at(time).fade,
                        attention.map(focus -> focus.at(time)).orElse(null),
                        cull.at(time),
                        rooms)),
                cull);
    }

    /** Culling fades too, so the fade holds even while this is off. */
    private static Animated<Detail> detail(Value value) {
        Parameters params = DETAIL_KEYS.read(value.orEmptyMapping());
        Animated<Double> error = value.isOn() ? params.get(ERROR) : Animated.constant(0.0);
        double fade = params.get(FADE);
        return params.derive(time -> new Detail(error.at(time), fade));
    }

    private static Animated<LodSettings.Cull> cull(Parameters params) {
        Animated<Double> distance = params.getOr(DISTANCE, Animated.constant(LodSettings.Cull.NONE.distance()));
        Animated<Double> pixels = params.get(PIXELS);
        Animated<Double> margin = params.getOr(MARGIN, Animated.constant(LodSettings.Cull.NONE.margin()));
        return params.derive(time -> new LodSettings.Cull(distance.at(time), pixels.at(time), margin.at(time)));
    }
}
