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
public record LodSelection(List<Pick> picks, List<Crowd> crowds, List<Double> lamps) {
    /** One of the contents' instances, in one of its levels. */
    public record Pick(int index, Instance instance, double from, double to) {}

    /**
     * What is drawn of a swarm, in rows.
     *
     * @param looks the instances of its kinds, in each level that is used
     * @param rows for each a copy, a look, and the bits of the two floats of its range
     */
    public record Crowd(List<Instance> looks, int[] rows) {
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
        for (Crowd crowd : crowds) {
            long[] values = crowd.looks.stream().mapToLong(each).toArray();
            for (int at = 0; at < crowd.rows.length; at += Crowd.STRIDE) {
                sum += values[crowd.rows[at + 1]]
                        * (double)
                                (Float.intBitsToFloat(crowd.rows[at + 3]) - Float.intBitsToFloat(crowd.rows[at + 2]));
            }
        }
        return sum;
    }

    /** Each instance and each look, without its copies. */
    public Stream<Instance> instances() {
        return Stream.concat(
                picks.stream().map(Pick::instance), crowds.stream().flatMap(crowd -> crowd.looks.stream()));
    }
}
