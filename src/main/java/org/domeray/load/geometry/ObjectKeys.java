package org.domeray.load.geometry;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedTriple;
import static org.domeray.load.animation.AnimatedTypes.animatedVector;
import static org.domeray.load.key.ValueType.NAME;
import static org.domeray.load.key.ValueType.choice;
import static org.domeray.load.key.ValueType.listOf;

import java.util.List;
import org.domeray.animation.Animated;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.annotation.LabelReader;
import org.domeray.load.annotation.LineReader;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.Unit;
import org.domeray.load.key.ValueType;
import org.domeray.load.key.Variants;
import org.domeray.load.light.LightReader;
import org.domeray.load.material.MaterialReader;
import org.domeray.load.volume.VolumeReader;
import org.domeray.math.EulerAngles;
import org.domeray.math.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The types of object, the keys that they all have, and those of the two types that need no reader of their own. */
public final class ObjectKeys {
    enum ObjectType {
        SPHERE,
        MODEL,
        POINTS,
        MOLECULE,
        PLANET,
        GROUP,
        SCATTER,
        LINE,
        VOLUME
    }

    private static final Section KEYS = new Section("object");
    private static final Key<ObjectType> TYPE = KEYS.key("type", choice(ObjectType.class))
            .required()
            .help("The kind of object, which decides its other keys");
    private static final Key<Animated<Vec3>> POSITION = KEYS.key("position", animatedVector(Range.COORDINATE))
            .byDefault(Vec3.ZERO)
            .help("The translation of its origin, in its group's space");
    static final Key<Animated<Vec3>> ROTATE = KEYS.key("rotate", animatedVector(Range.ANY))
            .byDefault(Vec3.ZERO)
            .unit(Unit.DEGREES)
            .help("Euler angles about X, Y and Z, in that order");
    static final Key<Animated<Vec3>> SCALE = KEYS.key("scale", animatedTriple(Range.SCALE))
            .byDefault(1)
            .help("Factors along its own axes: the length that one of its units gets. 0 hides it");
    private static final Key<Animated<Vec3>> SHEAR = KEYS.key("shear", animatedVector(Range.ANY))
            .byDefault(Vec3.ZERO)
            .help("Between scaling and rotating: X gains these times Y and Z, and Y the last times Z");
    private static final Key<Animated<Boolean>> VISIBLE = KEYS.key("visible", AnimatedTypes.ANIMATED_FLAG)
            .byDefault(true)
            .help("`false` hides it, with its shadow and its light. It switches at each key");
    public static final Key<Animated<Double>> OPACITY = KEYS.key("opacity", animatedNumber(Range.UNIT))
            .byDefault(1)
            .help("Fades it: each of its surfaces, with its shadow, its light and its label");
    public static final Key<Value> LABEL = KEYS.key("label", LabelReader.TYPE)
            .help("A [label](annotations.md#labels) that stays above it. `true` shows its name");
    public static final Key<Parameters> TRAIL = KEYS.key("trail", ValueType.section(LineReader.TRAIL_KEYS))
            .defaultInWords("none")
            .help("A [line](annotations.md#lines) along the path that it has taken");
    public static final Key<Value> MATERIAL = KEYS.key(
                    "material",
                    ValueType.raw(
                            Syntax.either(new Syntax.Text("a name", false), new Syntax.Mapping(MaterialReader.KEYS))))
            .defaultInWords("its group's, or else its own")
            .help("One of `materials`, or a material's own keys. It replaces all of a model's materials");
    static final Key<Value> OBJECT_NAME = KEYS.key("name", NAME)
            .help(
                    "By which [attention](large-scenes.md#attention) can follow it, and [another scene](scene.md#building-on-other-scenes) change it");

    static final Variants<ObjectType> TYPES = new Variants<>(ObjectType.class, KEYS, TYPE, type -> switch (type) {
        case SPHERE -> ObjectKeys.SPHERE_KEYS;
        case MODEL -> ModelReader.KEYS;
        case POINTS -> PointCloudReader.KEYS;
        case MOLECULE -> MoleculeReader.KEYS;
        case PLANET -> PlanetReader.KEYS;
        case GROUP -> ObjectKeys.GROUP_KEYS;
        case SCATTER -> ScatterReader.KEYS;
        case LINE -> LineReader.KEYS;
        case VOLUME -> VolumeReader.KEYS;
    });
    public static final ValueType<List<Value>> LIST = listOf(ValueType.raw(new Syntax.Typed(() -> TYPES)));

    private static final Section SPHERE_KEYS = new Section("sphere");
    static final Key<Animated<Double>> SPHERE_RADIUS =
            SPHERE_KEYS.key("radius", animatedNumber(Range.LENGTH)).byDefault(1).help("Of the sphere, which is exact");

    private static final Section GROUP_KEYS = new Section("group");
    static final Key<List<Value>> MEMBERS = GROUP_KEYS
            .key("objects", LIST)
            .help("Its children, which move with it. Its `material` goes to each that names none");
    static final Key<List<Value>> LIGHTS =
            GROUP_KEYS.key("lights", LightReader.LIST).help("Lights that move with it");

    private ObjectKeys() {}

    /** From the object's space to its parent's. A sphere or a planet is made with a radius of 1, and scaled by {@code radius}. */
    static Animated<Matrix4dc> transform(Parameters params, Animated<Double> radius) {
        Animated<Vec3> position = params.get(POSITION);
        Animated<Vec3> rotate = params.get(ROTATE);
        Animated<Vec3> scale = params.get(SCALE);
        Animated<Vec3> shear = params.get(SHEAR);
        Animated<Boolean> visible = params.get(VISIBLE);
        Animated<Matrix4dc> transform = time -> {
            Vec3 translation = position.at(time);
            Vec3 size = scale.at(time).times(visible.at(time) ? radius.at(time) : 0);
            Matrix4d turn = EulerAngles.rotation(rotate.at(time));
            Vec3 slant = shear.at(time);
            return (slant.isZero()
                            ? turn
                            : turn.mul(
                                    new Matrix4d().m10(slant.x()).m20(slant.y()).m21(slant.z())))
                    .scale(size.x(), size.y(), size.z())
                    .setTranslation(translation.x(), translation.y(), translation.z());
        };
        return params.derive(transform, radius);
    }
}
