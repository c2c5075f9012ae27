package org.domeray.pack.geometry;

import java.util.function.IntPredicate;
import org.domeray.math.Vec3;
import org.domeray.pack.bvh.HostRay;
import org.domeray.pack.bvh.HostTraversal;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.material.MaterialPack;
import org.jspecify.annotations.Nullable;

/**
 * Traces single rays through a frame's packed geometry on the host, in render space. Its answers are the same for every
 * device. It sees instances at mid-shutter, and unless it is {@link #seeingAll}, only those of their surfaces that stop every shadow ray.
 */
public final class RayCaster {
    private static final int WORLD_TO_OBJECT = StructLayout.offset(InstanceData.class, "worldToObject");
    private static final int ORIGIN = StructLayout.offset(InstanceData.class, "origin");
    private static final int MATERIALS = StructLayout.offset(InstanceData.class, "materials");
    private static final int OVERRIDE = StructLayout.offset(InstanceData.class, "materialOverride");
    private static final int SHAPE = StructLayout.offset(InstanceData.class, "shape");
    private static final int BASE = SHAPE + StructLayout.offset(ShapeData.class, "base");
    private static final int ROOT = SHAPE + StructLayout.offset(ShapeData.class, "root");
    private static final int SPHERES = SHAPE + StructLayout.offset(ShapeData.class, "spheres");

    /** {@code normal} is the unit geometric one, on the side that the ray came from. */
    public record Hit(double distance, Vec3 position, Vec3 normal) {}

    private final Traversal layout;
    private final int[] frame;
    private final int[] geometry;
    private final int root;

    private final boolean seesAll;

    RayCaster(Traversal layout, int[] frame, int[] geometry, int root) {
        this(layout, frame, geometry, root, false);
    }

    /** One that stops at glass and at cut-outs too. */
    public RayCaster seeingAll() {
        return new RayCaster(layout, frame, geometry, root, true);
    }

    private RayCaster(Traversal layout, int[] frame, int[] geometry, int root, boolean seesAll) {
        this.seesAll = seesAll;
        this.layout = layout;
        this.frame = frame;
        this.geometry = geometry;
        this.root = root;
    }

    public boolean isOccluded(Vec3 origin, Vec3 direction) {
        return new Query(origin, direction, true).trace();
    }

    public @Nullable Hit closestHit(Vec3 origin, Vec3 direction) {
        Query query = new Query(origin, direction, false);
        query.trace();
        double t = query.ray.tMax();
        if (t == Double.POSITIVE_INFINITY) {
            return null;
        }
        Vec3 normal = query.normal.unit();
        return new Hit(t, origin.plus(direction.times(t)), normal.dot(direction) > 0 ? normal.times(-1) : normal);
    }

    private float number(int at) {
        return Float.intBitsToFloat(frame[at]);
    }

    /** One ray on its way. It is the visitor of the top level. */
    private final class Query implements IntPredicate {
        private final HostRay ray;
        private final boolean anyHit;
        private Vec3 normal = Vec3.ZERO;

        Query(Vec3 from, Vec3 along, boolean anyHit) {
            this.ray = new HostRay(
                    from.x(), from.y(), from.z(), along.x(), along.y(), along.z(), Double.POSITIVE_INFINITY);
            this.anyHit = anyHit;
        }

        boolean trace() {
            return new HostTraversal(layout, frame, 0, TlasPack.STRIDE).anyBlock(root, ray, this);
        }

        @Override
        public boolean test(int instance) {
            double x = ray.x - number(instance + ORIGIN);
            double y = ray.y - number(instance + ORIGIN + 1);
            double z = ray.z - number(instance + ORIGIN + 2);
            int m = instance + WORLD_TO_OBJECT;
            HostRay local = new HostRay(
                    times(m, x, y, z),
                    times(m + 1, x, y, z),
                    times(m + 2, x, y, z),
                    times(m, ray.dx, ray.dy, ray.dz),
                    times(m + 1, ray.dx, ray.dy, ray.dz),
                    times(m + 2, ray.dx, ray.dy, ray.dz),
                    ray.tMax());
            int base = frame[instance + BASE];
            int[] words = base >= Offsets.IN_FRAME ? frame : geometry;
            LeafReader leaves = new LeafReader(words, layout.lanes(), frame[instance + SPHERES] != 0);
            return new HostTraversal(layout, words, base % Offsets.IN_FRAME, leaves.blockWords())
                    .anyBlock(frame[instance + ROOT], local, block -> hitBlock(instance, leaves, block, local));
        }

        private double times(int row, double x, double y, double z) {
            return number(row) * x + number(row + 3) * y + number(row + 6) * z;
        }

        private boolean hitBlock(int instance, LeafReader leaves, int block, HostRay local) {
            for (int primitive = block; primitive < block + layout.lanes(); primitive++) {
                double t = leaves.distance(primitive, local);
                if (t > 0 && t < local.tMax() && (seesAll || isOpaque(instance, leaves, primitive))) {
                    if (anyHit) {
                        return true;
                    }
                    local.shortenTo(t);
                    ray.shortenTo(t);
                    Vec3 inObject = leaves.normal(primitive, local);
                    int m = instance + WORLD_TO_OBJECT;
                    normal = new Vec3(
                            column(m).dot(inObject),
                            column(m + 3).dot(inObject),
                            column(m + 6).dot(inObject));
                }
            }
            return false;
        }

        private boolean isOpaque(int instance, LeafReader leaves, int primitive) {
            return MaterialPack.isOpaque(
                    frame,
                    frame[instance + MATERIALS],
                    frame[instance + OVERRIDE] != 0 ? 0 : leaves.material(primitive));
        }

        private Vec3 column(int at) {
            return new Vec3(number(at), number(at + 1), number(at + 2));
        }
    }
}
