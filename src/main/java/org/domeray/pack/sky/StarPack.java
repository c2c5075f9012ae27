package org.domeray.pack.sky;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.math.FloatList;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.Buffer;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.texture.TexturePack;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.sky.StarCatalog;
import org.domeray.scene.sky.Stars;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * The stars as the camera sees them, sorted into cells of the sky. One that moves while the shutter is open becomes a
 * row of fainter ones, and so does a constellation's line; the kernel knows neither.
 */
public final class StarPack {
    /** Points of a row lie this many standard deviations apart, which makes it smooth. */
    private static final double SPACING = 1.2;

    /** Beyond this many, streaks are drawn more coarsely, those of faint stars first. */
    private static final int MAX_POINTS = 1 << 24;

    /** Parsecs within which a star has faded out. That near, the scene shows it as a sphere or a sun. */
    private static final double NEAR = 0.005;

    private static final double LINE_GAP = Math.toRadians(0.5);
    private static final double FWHM_IN_SIGMAS = Math.sqrt(8 * StrictMath.log(2));
    private static final int FLOATS = StructLayout.words(StarData.class);
    /** While a point is made, its distance in metres follows its record. */
    private static final int POINT_FLOATS = FLOATS + 1;

    private static final int CHUNK = 1 << 14;

    /** The rows of the grid in {@link Buffer#STARS}, the offset of the distances there, and a star's standard deviation in pixels. */
    public record StarFieldData(int rows, int distances, double sigma, MilkyWay.MilkyWayData milkyWay) {}

    /** {@code irradiance} is on a surface that faces the star. */
    record StarData(Vec3 direction, Vec3 irradiance) {}

    /**
     * One instant: the rotation from the catalogue's frame to render space at mid-shutter, and the camera in parsecs.
     */
    record Viewpoint(Matrix4dc rotation, Vec3 from) {}

    /** What decides the contents. The deviations are in radians. The second is that of the master, if this is a smaller render.
     * Only a scene with volumes needs the stars' distances. */
    public record Key(
            @Nullable Stars stars,
            List<Viewpoint> viewpoints,
            double sigma,
            double masterSigma,
            double saturating,
            boolean withDistances) {
        public static Key of(Snapshot snapshot) {
            Stars stars = snapshot.sky().stars();
            if (stars == null) {
                return new Key(null, List.of(), 0, 0, 0, false);
            }
            Motion motion = snapshot.motion();
            List<Viewpoint> viewpoints = new ArrayList<>();
            for (int i = 0; i <= motion.segments(); i++) {
                Matrix4dc sky = motion.stars().isEmpty()
                        ? stars.rotation()
                        : motion.stars().get(i);
                Matrix4dc middle = snapshot.camera().pose();
                Matrix4dc pose =
                        motion.camera().isEmpty() ? middle : motion.camera().get(i);
                Matrix4d rotation = new Matrix4d(sky);
                if (!pose.get3x3(new Matrix3d()).equals(middle.get3x3(new Matrix3d()))) {
                    rotation = middle.mul(pose.invertAffine(new Matrix4d()), new Matrix4d())
                            .mul(sky)
                            .setTranslation(0, 0, 0);
                }
                Vec3 from = Vec3.ZERO
                        .asPoint(pose)
                        .asDirection(sky.invertAffine(new Matrix4d()))
                        .times(1 / stars.parsec());
                // A camera that stays among the planets shifts no star by as much as a float shows.
                viewpoints.add(new Viewpoint(
                        rotation,
                        from.length() < Math.min(NEAR, 1e-7 * stars.catalog().nearest()) ? Vec3.ZERO : from));
            }
            double pixel = snapshot.camera().lens().pixelAngle(snapshot.size());
            double masterSigma = Math.min(referenceSigma(snapshot, stars), focusedSigma(snapshot)) * pixel;
            boolean shrunk = stars.referenceSize() > snapshot.size().width()
                    && !snapshot.film().unclipped();
            return new Key(
                    stars,
                    viewpoints.stream().distinct().count() == 1 ? List.of(viewpoints.get(0)) : viewpoints,
                    sigmaOf(snapshot) * pixel,
                    shrunk ? masterSigma : sigmaOf(snapshot) * pixel,
                    shrunk
                            ? 2
                                    * Math.PI
                                    * masterSigma
                                    * masterSigma
                                    * StrictMath.pow(2, -snapshot.film().exposure())
                            : Double.POSITIVE_INFINITY,
                    !snapshot.contents().media().isEmpty());
        }

        /** What is left of a star's irradiance once the master has clipped its peak, which is white at {@link #saturating}. */
        double clipped(double irradiance) {
            return irradiance > saturating ? saturating * (1 + StrictMath.log(irradiance / saturating)) : irradiance;
        }
    }

    private final int rows;
    private final int distances;
    private final int[] words;

    public StarPack(Key key) {
        Stars stars = key.stars;
        List<float[]> parts = new ArrayList<>();
        if (stars != null) {
            parts.addAll(points(stars.catalog().stars(), stars.intensity(), key));
            parts.addAll(points(lines(stars, key), 1, key));
        }
        int count = parts.stream().mapToInt(part -> part.length / POINT_FLOATS).sum();
        rows = stars == null ? 0 : (int) Math.min(Math.max(Math.sqrt(count / 4.0), 32), 1024);
        int first = 2 * rows * rows + 1;
        words = new int
                [WordBuffer.requireFit(first + (long) (key.withDistances ? POINT_FLOATS : FLOATS) * count, "stars")];
        distances = first + FLOATS * count;
        List<int[]> cells = parts.parallelStream().map(this::cellsOf).toList();
        cells.forEach(part -> Arrays.stream(part).forEach(cell -> words[cell + 1]++));
        for (int cell = 1; cell < first; cell++) {
            words[cell] += words[cell - 1];
        }
        int[] next = Arrays.copyOf(words, first);
        for (int part = 0; part < parts.size(); part++) {
            float[] points = parts.get(part);
            int[] cellIndices = cells.get(part);
            for (int i = 0; i < cellIndices.length; i++) {
                int star = next[cellIndices[i]]++;
                for (int word = 0; word < FLOATS; word++) {
                    words[first + FLOATS * star + word] = Float.floatToRawIntBits(points[POINT_FLOATS * i + word]);
                }
                if (key.withDistances) {
                    words[distances + star] = Float.floatToRawIntBits(points[POINT_FLOATS * i + FLOATS]);
                }
            }
        }
    }

    /** A star's standard deviation in pixels. Out of focus it has the spread of the aperture's disc too. */
    private static double sigmaOf(Snapshot snapshot) {
        Camera.DepthOfField lens = snapshot.camera().depthOfField();
        double blur = lens == null
                ? 0
                : lens.apertureRadius()
                        / lens.focusDistance()
                        / snapshot.camera().lens().pixelAngle(snapshot.size());
        return StrictMath.hypot(focusedSigma(snapshot), blur / 2);
    }

    /** In pixels, or 0 without stars. */
    public static double focusedSigma(Snapshot snapshot) {
        Stars stars = snapshot.sky().stars();
        return stars == null ? 0 : Math.max(referenceSigma(snapshot, stars), Stars.NARROWEST / FWHM_IN_SIGMAS);
    }

    /** That of the master, in this frame's pixels. */
    private static double referenceSigma(Snapshot snapshot, Stars stars) {
        double scale = stars.referenceSize() == 0 ? 1 : (double) snapshot.size().width() / stars.referenceSize();
        return scale * stars.size() / FWHM_IN_SIGMAS;
    }

    public static void declare(Prelude prelude) {
        prelude.struct(StarData.class);
    }

    /** For a snapshot whose key this was made from. */
    public StarFieldData pack(Snapshot snapshot, TexturePack textures, Buffers buffers) {
        buffers.put(Buffer.STARS, words);
        return new StarFieldData(rows, distances, sigmaOf(snapshot), MilkyWay.pack(snapshot.sky(), textures));
    }

    /** As a catalogue's rows. Each line joins its stars where the camera sees them, and stops short of them. */
    private static float[] lines(Stars stars, Key key) {
        Vec3 eye = key.viewpoints.get(key.viewpoints.size() / 2).from;
        List<Vec3> ends = stars.lineColor().isZero()
                ? List.of()
                : stars.constellationLines().stream()
                        .map(end -> eye.isZero()
                                ? end
                                : end.minus(eye.times(1 / stars.catalog().parsecsToward(end)))
                                        .unit())
                        .toList();
        double spacing = Math.max(SPACING * key.sigma, 5e-5);
        FloatList rows = new FloatList();
        for (int i = 0; i < ends.size(); i += 2) {
            Vec3 from = ends.get(i);
            Vec3 tangent = from.cross(ends.get(i + 1)).cross(from);
            double length = StrictMath.atan2(tangent.length(), from.dot(ends.get(i + 1))) - 2 * LINE_GAP;
            int count = (int) Math.ceil(length / spacing);
            for (int point = 0; point < count; point++) {
                double angle = LINE_GAP + length * (point + 0.5) / count;
                rows.add(from.times(StrictMath.cos(angle)).plus(tangent.unit().times(StrictMath.sin(angle))));
                rows.add(0);
                rows.add(stars.lineColor().times(length / count * key.masterSigma * Math.sqrt(2 * Math.PI)));
            }
        }
        return rows.toArray();
    }

    private static List<float[]> points(float[] table, double intensity, Key key) {
        int count = table.length / StarCatalog.STRIDE;
        return IntStream.range(0, (count + CHUNK - 1) / CHUNK)
                .parallel()
                .mapToObj(chunk -> {
                    FloatList points = new FloatList();
                    for (int i = chunk * CHUNK; i < Math.min(count, (chunk + 1) * CHUNK); i++) {
                        addStar(table, StarCatalog.STRIDE * i, intensity, Math.max(1, MAX_POINTS / count), key, points);
                    }
                    return points.toArray();
                })
                .toList();
    }

    private static void addStar(float[] table, int at, double intensity, int maxPoints, Key key, FloatList points) {
        Vec3 irradiance = new Vec3(table[at + 4], table[at + 5], table[at + 6]);
        Vec3 before = positionFrom(table, at, key.viewpoints.get(0));
        double unit = table[at + 3] == 0
                ? Double.POSITIVE_INFINITY
                : requireNonNull(key.stars).parsec();
        int segments = key.viewpoints.size() - 1;
        if (segments == 0) {
            addPoint(before, unit, irradiance.times(intensity), key, points);
            return;
        }
        double travel = 0;
        Vec3[] path = new Vec3[segments + 1];
        path[0] = before;
        for (int i = 1; i <= segments; i++) {
            path[i] = positionFrom(table, at, key.viewpoints.get(i));
            travel += path[i].unit().minus(path[i - 1].unit()).length();
        }
        // A star that the naked eye sees always gets its whole streak.
        boolean bright = irradiance.mean() / before.dot(before) > 2e-3 && maxPoints < 1 << 11;
        int steps =
                (int) Math.max(1, Math.min(Math.ceil(travel / (SPACING * key.sigma)), bright ? 1 << 11 : maxPoints));
        for (int step = 0; step < steps; step++) {
            double position = segments * (step + 0.5) / steps;
            Vec3 from = path[(int) position];
            Vec3 to = path[(int) position + 1];
            // A chord between two rotations is short, and must not make the star seem nearer.
            double distance = from.length() + (to.length() - from.length()) * (position % 1);
            addPoint(
                    from.plus(to.minus(from).times(position % 1)).unit().times(distance),
                    unit,
                    irradiance.times(intensity / steps),
                    key,
                    points);
        }
    }

    private static Vec3 positionFrom(float[] table, int at, Viewpoint viewpoint) {
        return new Vec3(table[at], table[at + 1], table[at + 2])
                .minus(viewpoint.from.times(table[at + 3]))
                .asDirection(viewpoint.rotation);
    }

    /** {@code unit} is the position's, in metres. */
    private static void addPoint(Vec3 position, double unit, Vec3 irradiance, Key key, FloatList points) {
        double distance = position.length();
        if (distance > NEAR) {
            points.add(position.times(1 / distance));
            points.add(irradiance
                    .times(Math.min(1, distance / NEAR - 1) / (distance * distance))
                    .map(key::clipped));
            points.add(distance * unit);
        }
    }

    private int[] cellsOf(float[] points) {
        int[] cells = new int[points.length / POINT_FLOATS];
        int columns = 2 * rows;
        for (int i = 0; i < cells.length; i++) {
            double x = points[POINT_FLOATS * i];
            double z = points[POINT_FLOATS * i + 2];
            double row = StrictMath.atan2(Math.sqrt(x * x + z * z), points[POINT_FLOATS * i + 1]) / Math.PI * rows;
            double column = (1 + StrictMath.atan2(x, z) / Math.PI) * rows;
            cells[i] = Math.min((int) row, rows - 1) * columns + Math.min((int) column, columns - 1);
        }
        return cells;
    }
}
