package org.domeray.load.model.gltf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.load.model.MeshPart;
import org.domeray.math.FloatList;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;

/**
 * One primitive of a mesh, with only the vertices that its triangles use. Equal only to itself.
 *
 * <p>Its material is the index of the file's, or -1.
 */
final class Primitive {
    /** One set of a skin's weights: four joints for each vertex, and their weights. */
    record Weights(float[] joints, float[] weights) {}

    private final MeshPart part;
    private final int material;
    private final List<Rig.MorphTarget> targets;
    private final List<Weights> skin;

    /** A target's array is empty if it changes nothing.  */
    Primitive(MeshPart part, int material, List<Rig.MorphTarget> targets, List<Weights> skin) {
        this.part = part;
        this.material = material;
        this.targets = targets;
        this.skin = skin;
    }

    MeshPart part() {
        return part;
    }

    int material() {
        return material;
    }

    boolean deforms(int joints) {
        return !targets.isEmpty() || (joints > 0 && !skin.isEmpty());
    }

    /** For the one mesh that was made of some primitives, under a skin of so many joints. */
    static Rig rig(Mesh rest, List<Primitive> primitives, int joints) {
        List<Rig.MorphTarget> targets = new ArrayList<>();
        int floats = rest.positions().length;
        int first = 0;
        for (Primitive primitive : primitives) {
            for (int i = 0; i < primitive.targets.size(); i++) {
                if (i == targets.size()) {
                    targets.add(new Rig.MorphTarget(
                            new float[floats],
                            new float[rest.attributes().containsKey(Mesh.Attribute.NORMAL) ? floats : 0]));
                }
                Rig.MorphTarget own = primitive.targets.get(i);
                System.arraycopy(own.positions(), 0, targets.get(i).positions(), first, own.positions().length);
                if (own.normals().length > 0) {
                    System.arraycopy(own.normals(), 0, targets.get(i).normals(), first, own.normals().length);
                }
            }
            first += primitive.part.positions().length;
        }
        return new Rig(
                rest,
                targets,
                influences(
                        primitives, primitives.stream().allMatch(primitive -> primitive.skin.isEmpty()) ? 0 : joints));
    }

    private static List<Rig.Influence> influences(List<Primitive> primitives, int joints) {
        List<IntStream.Builder> vertices =
                Stream.generate(IntStream::builder).limit(joints).toList();
        List<FloatList> weights = Stream.generate(FloatList::new).limit(joints).toList();
        int first = 0;
        for (Primitive primitive : primitives) {
            BitSet used = new BitSet();
            for (Weights set : primitive.skin) {
                for (int at = 0; at < set.joints.length; at++) {
                    int joint = (int) set.joints[at];
                    if (set.weights[at] > 0 && joint >= 0 && joint < joints) {
                        vertices.get(joint).add(first + at / 4);
                        weights.get(joint).add(set.weights[at]);
                        used.set(joint);
                    }
                }
            }
            // Stored hashes have a weight of 0 for each joint that a primitive does not use.
            for (int joint = used.nextClearBit(0);
                    !primitive.skin.isEmpty() && joint < joints;
                    joint = used.nextClearBit(joint + 1)) {
                vertices.get(joint).add(first);
                weights.get(joint).add(0);
            }
            first += primitive.part.vertices();
        }
        return IntStream.range(0, joints)
                .mapToObj(joint -> new Rig.Influence(
                        vertices.get(joint).build().toArray(),
                        weights.get(joint).toArray()))
                .toList();
    }
}
