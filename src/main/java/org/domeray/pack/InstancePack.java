package org.domeray.pack;

import java.util.Arrays;
import java.util.List;
import org.domeray.bvh.TreeBuilder;
import org.domeray.bvh.WideTree;
import org.domeray.error.InputException;
import org.domeray.pack.Records.InstanceData;
import org.domeray.pack.Records.MatrixData;
import org.domeray.scene.Box;
import org.domeray.scene.Instance;
import org.domeray.scene.Snapshot;
import org.domeray.scene.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** The upper level: a frame's instances and the hierarchy over them. */
final class InstancePack {
    /** A reference's low bits are its kind, so records start at multiples of four words. */
    static final int STRIDE = (Layout.words(InstanceData.class) + 3) / 4 * 4;

    /** Covers the rounding of a ray on its way into object space. */
    private static final double PADDING = 0x1p-20;

    private final List<Placement> placements;
    private final Shapes shapes;
    private final Words frame;
    private final int[] offsets;
    private final int root;
    private final WideTree.Depth depth;

    /** Adds the hierarchy, and makes room for the instances. */
    InstancePack(List<Placement> all, Shapes shapes, Words frame, Target target) {
        this.placements = all.stream()
                .filter(placement ->
                        placement.isDrawn() && !shapes.hull(placement).isEmpty())
                .toList();
        this.shapes = shapes;
        this.frame = frame;
        WideTree tree = new WideTree(TreeBuilder.build(
                placements.size(), (i, box) -> bounds(placements.get(i), shapes).copyTo(box), 1));
        frame.align(16, target.lead());
        int nodes = frame.reserve(target.traversal().nodeWords(tree));
        int records = frame.reserve((long) placements.size() * STRIDE);
        offsets = new int[placements.size()];
        Arrays.fill(offsets, Records.NONE);
        root = target.traversal().write(tree, frame.array(), 0, nodes, (leaf, first, block) -> {
            offsets[tree.binary().primitive(leaf, first)] = records + STRIDE * block;
            return Kind.INSTANCE.at(records + STRIDE * block);
        });
        depth = tree.depth();
    }

    int root() {
        return root;
    }

    WideTree.Depth depth() {
        return depth;
    }

    /** Writes the instances, with their materials and lamps. */
    void write(Snapshot snapshot, MaterialPack materials, EmitterPack emitters, LampPack lamps) {
        for (int i = 0; i < placements.size(); i++) {
            Placement placement = placements.get(i);
            Instance instance = placement.instance();
            int offset = offsets[i];
            if (offset == Records.NONE || placement.origin().length() > Placement.FARTHEST) {
                throw new InputException("an object at " + placement.origin()
                        + " from the camera is too large or too far for a float; check its scale");
            }
            EmitterPack.Entry glow = placement.glows() ? emitters.entry(instance) : null;
            boolean ground = placement.isGround();
            Matrix4dc toWorld = placement.toWorld();
            frame.set(
                    offset,
                    new InstanceData(
                            MatrixData.of(toWorld.invertAffine(new Matrix4d())),
                            placement.origin(),
                            placement.course().write(frame),
                            shapes.data(placement),
                            MatrixData.of(toWorld),
                            placement.scale(),
                            materials.offsetOf(instance.materials()),
                            glow == null ? Records.NONE : lamps.addInstance(placement, offset, glow),
                            instance.material() != null,
                            toWorld.determinant3x3() < 0,
                            placement.isHidden(),
                            ground,
                            ground ? placement.excess() : 0,
                            instance.material() != null && instance.material().glowsAtNight()
                                    ? frame.add(Daylight.on(placement, snapshot).direction())
                                    : Records.NONE));
        }
    }

    private static Box bounds(Placement placement, Shapes shapes) {
        Box box = Box.EMPTY;
        for (Matrix4dc toWorld : placement.course().extremes()) {
            for (Box part : shapes.hull(placement)) {
                box = box.union(part.transformed(toWorld));
            }
        }
        Vec3 padding = Vec3.all(PADDING
                * (box.centre().length() + box.radius() + placement.origin().length()));
        return new Box(box.low().minus(padding), box.high().plus(padding));
    }
}
