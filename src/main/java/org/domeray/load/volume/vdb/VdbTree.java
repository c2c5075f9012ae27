package org.domeray.load.volume.vdb;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.domeray.io.DamagedFileException;
import org.domeray.io.Parallel;
import org.domeray.load.volume.grid.GridBuilder;
import org.domeray.load.volume.grid.Layer;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.VoxelGrid;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * One grid's 5-4-3 tree. Its topology is read first, and its leaves then a layer at a time. The file has z varying
 * fastest, so its x numbers the layers.
 */
final class VdbTree {
    /** The logarithms of the sides, in leaves, of the root's children and of theirs. */
    private static final int UPPER = 9;

    private static final int LOWER = 4;

    private static final int LEAF_BYTES = 4096;

    /** A cube of leaves, at coordinates that count leaves. A tile has one value, and a leaf has its own in the file. */
    private record Block(int x, int y, int z, int side, float value, int leaf) {}

    private final FileChannel channel;
    private final VdbInput in;
    private final VdbValues values;
    private final List<Block> blocks = new ArrayList<>();
    private float background;
    private int leafCount;
    private long covered;

    private VdbTree(FileChannel channel, VdbInput in, VdbValues values) {
        this.channel = channel;
        this.in = in;
        this.values = values;
    }

    /** {@code in} stands at the topology, and {@code toFile} starts from the file's indices. */
    static VoxelGrid read(FileChannel channel, VdbInput in, VdbValues values, Matrix4dc toFile) throws IOException {
        VdbTree tree = new VdbTree(channel, in, values);
        tree.readRoot();
        return tree.build(tree.locateLeaves(), toFile);
    }

    private void readRoot() throws IOException {
        if (in.readInt() != 1) {
            throw new DamagedFileException("its tree does not have one buffer");
        }
        background = values.readValue(in);
        int tiles = in.readInt();
        int children = in.readInt();
        for (int i = 0; i < tiles; i++) {
            int[] origin = readOrigin();
            float value = values.readValue(in);
            addTile(origin, 1 << UPPER, values.asFog(value, in.readByte() != 0));
        }
        for (int i = 0; i < children; i++) {
            readNode(readOrigin(), UPPER - LOWER, LOWER);
        }
    }

    private int[] readOrigin() throws IOException {
        return new int[] {in.readInt() >> 3, in.readInt() >> 3, in.readInt() >> 3};
    }

    /** It has 2 to the power {@code bits} children a side, and each of those 2 to the power {@code below} leaves. */
    private void readNode(int[] origin, int bits, int below) throws IOException {
        int count = 1 << (3 * bits);
        BitSet children = in.readMask(count);
        float[] tiles = values.read(in, in.readMask(count), new float[count], background);
        int last = (1 << bits) - 1;
        for (int i = 0; i < count; i++) {
            if (!children.get(i) && !(tiles[i] > 0)) {
                continue;
            }
            int[] place = {
                origin[0] + (i >> (2 * bits) << below),
                origin[1] + ((i >> bits & last) << below),
                origin[2] + ((i & last) << below)
            };
            if (!children.get(i)) {
                addTile(place, 1 << below, tiles[i]);
            } else if (below > 0) {
                readNode(place, below, 0);
            } else {
                in.skip(Layer.VOXELS / 8);
                add(new Block(place[0], place[1], place[2], 1, 0, leafCount++));
            }
        }
    }

    private void addTile(int[] origin, int side, float value) throws IOException {
        if (value > 0) {
            add(new Block(origin[0], origin[1], origin[2], side, value, -1));
        }
    }

    private void add(Block block) throws IOException {
        covered += (long) block.side * block.side * block.side;
        if (covered > GridBuilder.MAX_LEAVES) {
            throw GridBuilder.tooLarge("2048 cubed active voxels, with its tiles");
        }
        blocks.add(block);
    }

    /** Their values follow the topology, in its order. */
    private long[] locateLeaves() throws IOException {
        long[] positions = new long[leafCount];
        for (int leaf = 0; leaf < leafCount; leaf++) {
            positions[leaf] = in.position();
            values.skip(in, in.readMask(Layer.VOXELS), Layer.VOXELS);
        }
        return positions;
    }

    private int leastOf(ToIntFunction<Block> axis) throws IOException {
        int least = blocks.stream().mapToInt(axis).min().orElse(0);
        if (blocks.stream()
                .anyMatch(block -> (long) axis.applyAsInt(block) + block.side - least > Layer.MAX_SIDE / Layer.SIDE)) {
            throw GridBuilder.tooLarge(Layer.MAX_SIDE + " voxels along an axis");
        }
        return least;
    }

    private VoxelGrid build(long[] positions, Matrix4dc toFile) throws IOException {
        int x = leastOf(Block::x);
        int y = leastOf(Block::y);
        int z = leastOf(Block::z);
        NavigableMap<Integer, List<Block>> layers = new TreeMap<>();
        for (Block block : blocks) {
            for (int i = 0; i < block.side; i++) {
                layers.computeIfAbsent(block.x - x + i, unused -> new ArrayList<>())
                        .add(block);
            }
        }
        Matrix4d toIndices = new Vec3(x, y, z).times(Layer.SIDE).frame(new Vec3(0, 0, 1), Vec3.UP, new Vec3(1, 0, 0));
        return GridBuilder.build(
                layers.keySet().stream().mapToInt(Integer::intValue).toArray(),
                (number, layer) -> {
                    List<Block> own = requireNonNull(layers.get(number));
                    Parallel.forEach(own.size(), i -> {
                        Block block = own.get(i);
                        for (int leaf = 0; leaf < block.side * block.side; leaf++) {
                            layer.add(
                                    block.z - z + leaf % block.side,
                                    block.y - y + leaf / block.side,
                                    block.leaf < 0
                                            ? new float[] {block.value}
                                            : readLeaf(positions[block.leaf], layer.newLeaf()));
                        }
                    });
                },
                toFile.mul(toIndices, new Matrix4d()));
    }

    private float[] readLeaf(long position, float[] into) throws IOException {
        VdbInput own = new VdbInput(channel, position, LEAF_BYTES);
        return values.read(own, own.readMask(Layer.VOXELS), into, background);
    }
}
