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

/**
 * Writes an 8-wide light tree, whose nodes bound their children's position, power and directions (Conty and Kulla
 * 2018).
 */
final class LightTree {
    /** The rows of a node, each with a word for every child, but for PARENT, which is the node's own link. */
    enum Row {
        X,
        Y,
        Z,
        RADIUS,
        POWER,
        CHILDREN,
        AXIS_X,
        AXIS_Y,
        AXIS_Z,
        COS_THETA,
        PARENT
    }

    /**
     * Lights within a sphere that emit at most {@code theta} radians off an axis.
     *
     * @param power their radiant intensity, per steradian
     */
    record LightBounds(Vec3 centre, double radius, double power, Vec3 axis, double theta) {
        static LightBounds omnidirectional(Vec3 centre, double radius, double power) {
            return new LightBounds(centre, radius, power, Vec3.UP, Math.PI);
        }
    }

    /** Stores the lights. */
    @FunctionalInterface
    interface LeafWriter {
        /** Stores a light that hangs from a link, and returns its offset. */
        int write(int light, int link);
    }

    /** A tree's reference, and all its lights as one. */
    record Root(int reference, LightBounds bounds) {}

    private static final int NODE_WORDS = Row.values().length * WideBvh.WIDTH;

    private final List<LightBounds> lights;
    private final WideBvh tree;
    private final WordBuffer words;
    private final LeafWriter leaves;

    private LightTree(List<LightBounds> lights, WordBuffer words, LeafWriter leaves) {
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
    static Root write(List<LightBounds> lights, WordBuffer words, LeafWriter leaves) {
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
        List<LightBounds> childBounds = new ArrayList<>();
        for (int lane = 0; lane < count; lane++) {
            Root child = write(children[lane], at + lane);
            words.set(at + row(Row.CHILDREN) + lane, child.reference);
            describe(at + lane, child.bounds);
            childBounds.add(child.bounds);
        }
        return new Root(2 * at, merge(childBounds));
    }

    private void describe(int lane, LightBounds bounds) {
        set(lane, Row.X, bounds.centre.x());
        set(lane, Row.Y, bounds.centre.y());
        set(lane, Row.Z, bounds.centre.z());
        set(lane, Row.RADIUS, bounds.radius);
        set(lane, Row.POWER, bounds.power);
        set(lane, Row.AXIS_X, bounds.axis.x());
        set(lane, Row.AXIS_Y, bounds.axis.y());
        set(lane, Row.AXIS_Z, bounds.axis.z());
        set(lane, Row.COS_THETA, bounds.theta >= Math.PI ? -2 : StrictMath.cos(bounds.theta) - 1e-6);
    }

    private static LightBounds merge(List<LightBounds> children) {
        double power = 0;
        Vec3 centre = Vec3.ZERO;
        Vec3 axis = Vec3.ZERO;
        for (LightBounds child : children) {
            power += child.power;
            centre = centre.plus(child.centre.times(child.power));
            axis = axis.plus(child.axis);
        }
        centre = centre.times(1 / power);
        axis = axis.length() > 1e-6 ? axis.unit() : Vec3.UP;
        double radius = 0;
        double theta = 0;
        for (LightBounds child : children) {
            radius = Math.max(radius, child.centre.minus(centre).length() + child.radius);
            theta = Math.max(theta, child.theta >= Math.PI ? Math.PI : child.theta + axis.angleTo(child.axis));
        }
        return new LightBounds(centre, radius, power, axis, theta);
    }

    private void set(int lane, Row row, double value) {
        words.set(lane + row(row), StructLayout.bits(value));
    }

    private static int row(Row row) {
        return row.ordinal() * WideBvh.WIDTH;
    }
}
