package org.domeray.load.geometry;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.domeray.load.animation.OrbitReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.table.InstancesReader;
import org.domeray.math.IntHash;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.InstancerPoints;
import org.joml.Quaterniond;

/** Where a {@code scatter} puts its copies. Each follows from its own number, so a higher count only adds some. */
final class ScatterReader {
    static final List<String> KEYS = List.of(
            "objects",
            "count",
            "seed",
            "ring",
            "shell",
            "box",
            "file",
            "size",
            "size_power",
            "turn",
            "period",
            "tumble");

    private static final List<String> REGIONS = List.of("ring", "shell", "box", "file");

    private enum Turn {
        ANY,
        UPRIGHT,
        NONE
    }

    private final Fields fields;
    private final int kinds;
    private final int seed;
    private final double[] size;
    private final double power;
    private final double period;
    private final double tumble;
    private final Turn turn;

    ScatterReader(Value object, int kinds) {
        fields = object.fields();
        this.kinds = kinds;
        if (kinds == 0 || REGIONS.stream().filter(fields::has).count() != 1) {
            throw object.error("a scatter needs 'objects' to copy, and just one of " + String.join(", ", REGIONS));
        }
        seed = fields.find("seed")
                .map(value -> value.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                .orElse(0L)
                .intValue();
        size = fields.find("size")
                .map(value -> value.numbers(2, Range.DISTANCE, true))
                .orElse(new double[] {1, 1});
        power = fields.constant("size_power", Range.between(0, 10), 3);
        period = rate("period");
        tumble = rate("tumble");
        turn = fields.choice("turn", fields.has("file") ? Turn.NONE : Turn.ANY);
    }

    /** In radians a second. */
    private double rate(String key) {
        return fields.has(key) ? 2 * Math.PI / OrbitReader.period(fields.get(key)) : 0;
    }

    Supplier<InstancerPoints> read(Assets assets) {
        if (fields.has("file")) {
            Path file = assets.locate(fields.get("file"));
            return () -> {
                float[] rows = Assets.reading(fields.get("file"), () -> InstancesReader.read(file, kinds));
                return make(
                        rows.length / InstancesReader.STRIDE, (copy, random) -> InstancesReader.Row.at(rows, copy), 0);
            };
        }
        int count = (int) fields.get("count").integer(0, InstancesReader.MOST_COPIES);
        Function<SplittableRandom, Vec3> region = fields.has("box") ? box() : round(fields.has("ring"));
        double inner = fields.has("ring") ? fields.get("ring").fields().constant("inner", Range.LENGTH, 0) : 0;
        return () ->
                make(count, (copy, random) -> new InstancesReader.Row(region.apply(random), 1, Vec3.ZERO, -1), inner);
    }

    private Function<SplittableRandom, Vec3> box() {
        Vec3 sides = Vec3.of(fields.get("box").numbers(3, Range.LENGTH, true));
        return random -> sides.map(side -> side * (random.nextDouble() - 0.5));
    }

    private Function<SplittableRandom, Vec3> round(boolean flat) {
        Fields region = flat
                ? fields.get("ring").fields("inner", "outer", "thickness")
                : fields.get("shell").fields("inner", "outer");
        double outer = region.get("outer").number(Range.DISTANCE);
        double hollow =
                region.constant("inner", new Range(0, outer, "a length from 0 to the outer radius", true), 0) / outer;
        double thickness = region.constant("thickness", Range.LENGTH, 0);
        return random -> {
            double least = hollow * hollow * (flat ? 1 : hollow);
            double part = least + (1 - least) * random.nextDouble();
            Vec3 level = Vec3.toward(360 * random.nextDouble(), 0);
            double rise = random.nextDouble() - 0.5;
            return flat
                    ? level.times(outer * Math.sqrt(part)).plus(Vec3.UP.times(thickness * rise))
                    : level.times(Math.sqrt(1 - 4 * rise * rise))
                            .plus(Vec3.UP.times(2 * rise))
                            .times(outer * StrictMath.cbrt(part));
        };
    }

    /** Orbits follow Kepler's third law from a ring's inner edge. Without one, all turn together. */
    private InstancerPoints make(
            int count, BiFunction<Integer, SplittableRandom, InstancesReader.Row> rows, double inner) {
        float[] copies = new float[count * InstancerPoints.STRIDE];
        IntStream.range(0, count).parallel().forEach(copy -> {
            SplittableRandom random = new SplittableRandom((long) IntHash.hash(seed, copy) << 32 | copy);
            InstancesReader.Row row = rows.apply(copy, random);
            Quaterniond facing = ObjectReader.rotation(row.rotate())
                    .getNormalizedRotation(new Quaterniond())
                    .mul(turn(random));
            double away = inner == 0
                    ? 1
                    : StrictMath.hypot(row.place().x(), row.place().z()) / inner;
            double[] values = {
                row.place().x(),
                row.place().y(),
                row.place().z(),
                row.scale() * size(random.nextDouble()),
                facing.x,
                facing.y,
                facing.z,
                facing.w,
                period / (away * Math.sqrt(away)),
                tumble * (0.5 + random.nextDouble()),
                row.kind() < 0 ? random.nextInt(kinds) : row.kind()
            };
            for (int i = 0; i < values.length; i++) {
                copies[copy * InstancerPoints.STRIDE + i] = (float) values[i];
            }
        });
        return new InstancerPoints(copies, kinds);
    }

    /** Any is uniform over all turns (Shoemake 1992). */
    private Quaterniond turn(SplittableRandom random) {
        double share = random.nextDouble();
        Vec3 first = Vec3.toward(360 * random.nextDouble(), 0);
        Vec3 second = Vec3.toward(360 * random.nextDouble(), 0).times(Math.sqrt(share));
        return switch (turn) {
            case ANY ->
                new Quaterniond(
                        Math.sqrt(1 - share) * first.x(), Math.sqrt(1 - share) * first.z(), second.x(), second.z());
            case UPRIGHT -> new Quaterniond(0, first.x(), 0, first.z());
            case NONE -> new Quaterniond();
        };
    }

    /** The number of copies of a size goes as that size to the minus {@code power}. */
    private double size(double part) {
        double ratio = size[1] / size[0];
        return size[0]
                * (power == 1
                        ? StrictMath.pow(ratio, part)
                        : StrictMath.pow(1 + part * (StrictMath.pow(ratio, 1 - power) - 1), 1 / (1 - power)));
    }
}
