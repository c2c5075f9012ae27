package org.domeray.pack.light;

import java.util.ArrayList;
import java.util.List;
import org.domeray.bvh.BvhBuilder;
import org.domeray.bvh.WideBvh;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;

/** Writes an 8-wide tree over lights, whose nodes tell the kernel what each child may give to a point. */
public final class LightTree {
    /** The rows of a node, each with a word for every child, but for PARENT, which is the node's own link. */
    public enum Row {
        X,
        Y,
        Z,
        RADIUS,
        POWER,
        CHILDREN,
        AXIS_X,
        AXIS_Y,
        AXIS_Z,
        COS_SPREAD,
        PARENT
    }

    /**
     * Lights within a ball that shine at most {@code spread} radians off an axis.
     *
     * @param power their intensity per steradian
     */
    record Cluster(Vec3 centre, double radius, double power, Vec3 axis, double spread) {
        static Cluster shiningEverywhere(Vec3 centre, double radius, double power) {
            return new Cluster(centre, radius, power, Vec3.UP, Math.PI);
        }
    }

    /** Stores the lights. */
    @FunctionalInterface
    interface LeafWriter {
        /** Stores a light that hangs from a link, and returns its offset. */
        int write(int light, int link);
    }

    /** A tree's reference, and all its lights as one. */
    record Root(int reference, Cluster cluster) {}

    private static final int NODE_WORDS = Row.values().length * WideBvh.WIDTH;

    private final List<Cluster> lights;
    private final WideBvh tree;
    private final WordBuffer words;
    private final LeafWriter leaves;

    private LightTree(List<Cluster> lights, WordBuffer words, LeafWriter leaves) {
        this.lights = lights;
        this.words = words;
        this.leaves = leaves;
        // Points in a row have no surface for the builder to weigh, so each is given a little.
        double margin = 1e-4
                * lights.stream()
                        .map(light -> Box.around(light.centre, 0))
                        .reduce(Box.EMPTY, Box::union)
                        .radius();
        this.tree = new WideBvh(BvhBuilder.build(
                lights.size(),
                (light, box) -> Box.around(lights.get(light).centre, lights.get(light).radius + margin)
                        .copyTo(box),
                1));
    }

    /** Adds a tree over at least one light. */
    static Root write(List<Cluster> lights, WordBuffer words, LeafWriter leaves) {
        return new LightTree(lights, words, leaves).write(0, Offsets.NONE);
    }

    private Root write(int node, int link) {
        if (tree.binary().isLeaf(node)) {
            int light = tree.binary().primitive(node, 0);
            return new Root(2 * leaves.write(light, link) + 1, lights.get(light));
        }
        words.align(WideBvh.WIDTH, 0);
        int at = words.reserve(NODE_WORDS);
        words.set(at + row(Row.PARENT), link);
        int[] children = new int[WideBvh.WIDTH];
        int count = tree.children(node, children, 0);
        List<Cluster> clusters = new ArrayList<>();
        for (int lane = 0; lane < count; lane++) {
            Root child = write(children[lane], at + lane);
            words.set(at + row(Row.CHILDREN) + lane, child.reference);
            describe(at + lane, child.cluster);
            clusters.add(child.cluster);
        }
        return new Root(2 * at, merge(clusters));
    }

    private void describe(int lane, Cluster cluster) {
        set(lane, Row.X, cluster.centre.x());
        set(lane, Row.Y, cluster.centre.y());
        set(lane, Row.Z, cluster.centre.z());
        set(lane, Row.RADIUS, cluster.radius);
        set(lane, Row.POWER, cluster.power);
        set(lane, Row.AXIS_X, cluster.axis.x());
        set(lane, Row.AXIS_Y, cluster.axis.y());
        set(lane, Row.AXIS_Z, cluster.axis.z());
        set(lane, Row.COS_SPREAD, cluster.spread >= Math.PI ? -2 : StrictMath.cos(cluster.spread) - 1e-6);
    }

    private static Cluster merge(List<Cluster> parts) {
        double power = 0;
        Vec3 centre = Vec3.ZERO;
        Vec3 axis = Vec3.ZERO;
        for (Cluster part : parts) {
            power += part.power;
            centre = centre.plus(part.centre.times(part.power));
            axis = axis.plus(part.axis);
        }
        centre = centre.times(1 / power);
        axis = axis.length() > 1e-6 ? axis.unit() : Vec3.UP;
        double radius = 0;
        double spread = 0;
        for (Cluster part : parts) {
            radius = Math.max(radius, part.centre.minus(centre).length() + part.radius);
            spread = Math.max(
                    spread,
                    part.spread >= Math.PI
                            ? Math.PI
                            : part.spread
                                    + StrictMath.atan2(axis.cross(part.axis).length(), axis.dot(part.axis)));
        }
        return new Cluster(centre, radius, power, axis, spread);
    }

    private void set(int lane, Row row, double value) {
        words.set(lane + row(row), StructLayout.bits(value));
    }

    private static int row(Row row) {
        return row.ordinal() * WideBvh.WIDTH;
    }
}
