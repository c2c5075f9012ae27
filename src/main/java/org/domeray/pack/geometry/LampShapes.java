package org.domeray.pack.geometry;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.domeray.math.Vec3;
import org.domeray.pack.motion.MotionTransform;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The emissive surface that stands for a lamp with a size. */
public final class LampShapes {
    private static final int DISC_SIDES = 32;
    private static final Mesh SQUARE = polygon(4, 4);
    private static final Mesh DISC = polygon(DISC_SIDES, Math.PI);

    private LampShapes() {}

    /** Regular, around the origin, and facing +Z. */
    private static Mesh polygon(int sides, double area) {
        double radius = Math.sqrt(2 * area / (sides * StrictMath.sin(2 * Math.PI / sides)));
        float[] positions = new float[3 * sides];
        for (int i = 0; i < sides; i++) {
            double angle = 2 * Math.PI * (i + 0.5) / sides;
            new Vec3(StrictMath.cos(angle), StrictMath.sin(angle), 0)
                    .times(radius)
                    .copyTo(positions, i);
        }
        int[] fan = IntStream.range(1, sides - 1)
                .flatMap(i -> IntStream.of(0, i, i + 1))
                .toArray();
        return new Mesh(positions, fan, Map.of(), List.of(Material.DEFAULT), new int[1]);
    }

    /** A rectangle or a disc shines from its front alone. A clear lamp is a thin wall that reflects nothing. */
    public static Instance instanceOf(Light.Lamp lamp) {
        Light.Face face = lamp.face();
        Vec3 radiance =
                lamp.intensity().times(1 / (face == null ? Math.PI * lamp.radius() * lamp.radius() : face.area()));
        Material material = lamp.clear()
                ? Material.builder()
                        .roughness(0)
                        .dielectric(new Material.Dielectric(0, Vec3.ONE, 1, 1).withBody(true, Vec3.ONE, 0))
                        .emission(radiance)
                        .build()
                : Material.emissive(radiance);
        Matrix4dc transform = transformOf(lamp, lamp.pose());
        return face == null
                ? new Instance(Spheres.UNIT, transform, material, null)
                : new Instance(face.disc() ? DISC : SQUARE, transform, material.oneSided(), null);
    }

    /** Of its shape, when the lamp has some {@link Light.Lamp#pose}. */
    static Matrix4dc transformOf(Light.Lamp lamp, Matrix4dc pose) {
        Light.Face face = lamp.face();
        // The light tree takes a shape's area to grow as the cube root of its transform's determinant, squared.
        return face != null
                ? pose.scale(1, 1, Math.sqrt(face.right().cross(face.up()).length()), new Matrix4d())
                : new Matrix4d().translation(pose.m30(), pose.m31(), pose.m32()).scale(lamp.radius());
    }

    static Placement place(Placement.PlacedLamp lamp) {
        UnaryOperator<Matrix4dc> sized = pose -> transformOf(lamp.light(), pose);
        MotionTransform motionTransform = new MotionTransform(
                sized.apply(lamp.motionTransform().middle()),
                lamp.motionTransform().keys().stream().map(sized).toList());
        Instance shape = instanceOf(lamp.light());
        return new Placement(
                lamp.index(),
                new Instance(shape.shape(), motionTransform.middle(), shape.material(), null),
                motionTransform,
                false,
                Placement.LodRange.WHOLE,
                lamp);
    }
}
