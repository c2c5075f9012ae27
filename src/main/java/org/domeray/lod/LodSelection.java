package org.domeray.lod;

import java.util.List;
import java.util.stream.Stream;
import org.domeray.scene.geometry.Instance;

/**
 * What a frame draws. Each path has a number from 0 to 1, and sees what has that number in its range. So a path meets just
 * one level of a thing, however often.
 *
 * @param lamps for each of the contents' lights, the part of it that shines
 */
public record LodSelection(List<Pick> picks, List<Copies> copySets, List<Double> lamps) {
    /** One of the contents' instances, in one of its levels. */
    public record Pick(int index, Instance instance, double from, double to) {}

    /**
     * What is drawn of a point instancer, in rows.
     *
     * @param prototypes the instances of its prototypes, in each level that is used
     * @param rows for each a copy, a prototype, and the bits of the two floats of its range
     */
    public record Copies(List<Instance> prototypes, int[] rows) {
        public static final int STRIDE = 4;

        public int size() {
            return rows.length / STRIDE;
        }
    }

    /** The mean over the paths of a sum over the instances. */
    public double total(java.util.function.ToLongFunction<Instance> each) {
        double sum = picks.stream()
                .mapToDouble(pick -> each.applyAsLong(pick.instance) * (pick.to - pick.from))
                .sum();
        for (Copies copies : copySets) {
            long[] values = copies.prototypes.stream().mapToLong(each).toArray();
            for (int at = 0; at < copies.rows.length; at += Copies.STRIDE) {
                sum += values[copies.rows[at + 1]]
                        * (double)
                                (Float.intBitsToFloat(copies.rows[at + 3]) - Float.intBitsToFloat(copies.rows[at + 2]));
            }
        }
        return sum;
    }

    /** Each instance and each prototype, without its copies. */
    public Stream<Instance> instances() {
        return Stream.concat(
                picks.stream().map(Pick::instance), copySets.stream().flatMap(copies -> copies.prototypes.stream()));
    }
}
