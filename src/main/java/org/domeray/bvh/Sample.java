package org.domeray.bvh;

import static org.domeray.bvh.SahSplitter.PRIMITIVE;
import static org.domeray.bvh.SahSplitter.REFERENCE;

import java.util.Arrays;

/** The references of a run by which its planes are weighed: every large one, and evenly spaced others that stand for the rest. */
final class Sample {
    /** Set in the primitive of a reference whose box is far larger than most. Missing one would spoil a whole subtree. */
    static final int LARGE = Integer.MIN_VALUE;

    private static final int MIN_SIZE = 64;

    private int[] offsets = new int[2 * MIN_SIZE];
    private int[] weights = new int[2 * MIN_SIZE];
    private int size;

    /** {@code mayHaveLarge} costs a look at each reference. */
    void draw(int[] references, int from, int to, boolean mayHaveLarge) {
        int count = to - from;
        int step = count < 2 * MIN_SIZE ? 1 : Math.min(count / MIN_SIZE, 1 + (int) Math.sqrt(count / 16.0)) | 1;
        size = 0;
        for (int at = from * REFERENCE; at < to * REFERENCE; at += step * REFERENCE) {
            if (!mayHaveLarge || references[at + PRIMITIVE] >= 0) {
                add(at, step);
            }
        }
        for (int at = from * REFERENCE; mayHaveLarge && at < to * REFERENCE; at += REFERENCE) {
            if (references[at + PRIMITIVE] < 0) {
                add(at, 1);
            }
        }
    }

    private void add(int offset, int weight) {
        if (size == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        offsets[size] = offset;
        weights[size++] = weight;
    }

    int size() {
        return size;
    }

    /** Into the references' array. */
    int offset(int i) {
        return offsets[i];
    }

    /** The references that one stands for. */
    int weight(int i) {
        return weights[i];
    }
}
