package org.domeray.pack.sampling;

import java.util.Arrays;

/** The first four dimensions of Sobol's sequence, with the direction numbers of Joe and Kuo (2008). */
final class SobolTable {
    private static final int DIMENSIONS = 4;
    private static final int BYTES = 3;
    private static final int WORDS = BYTES * 256 * DIMENSIONS;

    /** For dimensions 2 to 4: the inner coefficients of the primitive polynomial, and the first numbers. */
    private static final int[] COEFFICIENTS = {0, 1, 1};

    private static final int[][] FIRST_NUMBERS = {{1}, {1, 3}, {1, 3, 1}};

    private SobolTable() {}

    /** For each byte of a sample's number, bit-reversed: what it adds to the point, bit-reversed too. */
    static int[] words() {
        int[] table = new int[WORDS];
        for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
            int[] directions = directions(dimension);
            for (int entry = 0; entry < BYTES * 256; entry++) {
                for (int bit = 0; bit < 8; bit++) {
                    if ((entry & 128 >> bit) != 0) {
                        table[DIMENSIONS * entry + dimension] ^= Integer.reverse(directions[8 * (entry / 256) + bit]);
                    }
                }
            }
        }
        return table;
    }

    private static int[] directions(int dimension) {
        int[] v = new int[8 * BYTES];
        if (dimension == 0) {
            Arrays.setAll(v, i -> 1 << (31 - i));
            return v;
        }
        int[] first = FIRST_NUMBERS[dimension - 1];
        int degree = first.length;
        for (int i = 0; i < v.length; i++) {
            if (i < degree) {
                v[i] = first[i] << (31 - i);
                continue;
            }
            v[i] = v[i - degree] ^ v[i - degree] >>> degree;
            for (int k = 1; k < degree; k++) {
                v[i] ^= (COEFFICIENTS[dimension - 1] >> (degree - 1 - k) & 1) * v[i - k];
            }
        }
        return v;
    }
}
