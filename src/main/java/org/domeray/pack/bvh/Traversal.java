package org.domeray.pack.bvh;

import java.util.function.ObjIntConsumer;
import org.domeray.bvh.WideBvh;

/** A layout of the BVH, with the kernel's traversal of it. Either runs on any device. */
public enum Traversal {
    /** Eight boxes of floats a node and primitives side by side, for a CPU's vector units. */
    WIDE(8, 8, WideNodeWriter.NODE_WORDS),

    /** Eight boxes of bytes a node and primitives one by one, for a GPU's memory. */
    COMPRESSED(3, 1, CompressedNodeWriter.NODE_WORDS);

    private final int leafSize;
    private final int lanes;
    private final int nodeWords;

    Traversal(int leafSize, int lanes, int nodeWords) {
        this.leafSize = leafSize;
        this.lanes = lanes;
        this.nodeWords = nodeWords;
    }

    /** Stores the primitives of leaves in blocks of {@link #lanes}. */
    @FunctionalInterface
    public interface BlockWriter {
        /**
         * Stores a leaf's primitives from its {@code first} on as the {@code block}-th, and returns the reference to
         * that.
         */
        int write(int leaf, int first, int block);
    }

    public int leafSize() {
        return leafSize;
    }

    public int lanes() {
        return lanes;
    }

    public long nodeWords(WideBvh tree) {
        return (long) nodeWords * tree.nodesUnder(0) + (needsLoneNode(tree) ? nodeWords : 0);
    }

    public int blocks(WideBvh tree) {
        return this == WIDE ? tree.leavesUnder(0) : tree.binary().primitives();
    }

    /** A reference names one block, so a tree that is one leaf of several blocks gets a node above them. */
    private boolean needsLoneNode(WideBvh tree) {
        return tree.nodesUnder(0) == 0 && blocks(tree) > 1;
    }

    /**
     * The stack entries to compile for: the {@code current} ones while they suffice, and else as many as a ray may
     * need, rounded up so that most scenes share a kernel. An animated scene gets room for deeper trees in its other
     * frames.
     */
    public int stackSize(WideBvh.Depth tlas, WideBvh.Depth blas, int current, boolean animated) {
        // The wide stack also holds the mark for the ray's end.
        int needed = this == WIDE ? tlas.maxPending() + blas.maxPending() + 2 : tlas.levels() + blas.levels() + 2;
        int step = this == WIDE ? 96 : 16;
        int spare = animated ? step / 4 : 0;
        return needed <= current ? current : (needed + spare + step - 1) / step * step;
    }

    /** Writes the nodes from {@code first} on, with references that count from {@code base}, and returns the root's. */
    public int write(WideBvh tree, ReferenceKind nodes, int[] words, int base, int first, BlockWriter blocks) {
        if (nodeWords(tree) == 0) {
            return tree.binary().isEmpty() ? ReferenceKind.DONE.bits() : blocks.write(0, 0, 0);
        }
        if (this == WIDE) {
            new WideNodeWriter(tree, nodes, words, base, first, blocks).write();
        } else {
            new CompressedNodeWriter(tree, words, base, first, blocks).write();
        }
        return nodes.at(first - base);
    }

    /** Gives the kernel's constants for nodes and references, each by its name and value. */
    public void declare(ObjIntConsumer<String> define) {
        define.accept("COMPRESSED", this == COMPRESSED ? 1 : 0);
        define.accept("REF_KIND_MASK", ReferenceKind.MASK);
        for (ReferenceKind kind : ReferenceKind.values()) {
            define.accept("REF_" + kind, kind.bits());
        }
        for (WideNodeWriter.Row row : WideNodeWriter.Row.values()) {
            define.accept("WIDE_NODE_" + row, row.ordinal());
        }
        define.accept("CWBVH_WORDS", CompressedNodeWriter.NODE_WORDS);
        for (CompressedNodeWriter.Word word : CompressedNodeWriter.Word.values()) {
            define.accept("CWBVH_" + word, word.ordinal());
        }
    }
}
