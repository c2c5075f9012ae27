package org.domeray.scenes;

import static org.domeray.scenes.ObjBuilder.cos;
import static org.domeray.scenes.ObjBuilder.sin;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.math.Vec3;

/** A 10-degree grid with lettering, on a sphere around the origin, to be read from inside. */
final class AlignmentPattern {
    private static final double RADIUS = 10;

    /** Strokes on a grid 4 wide and 6 high: each is a run of x y digit pairs. */
    private static final Map<Character, String> GLYPHS = Stream.of(
                    "A 002640 1232",
                    "B 00063645443303 3342413000",
                    "C 4536160501103041",
                    "E 46060040 0333",
                    "F 460600 0333",
                    "G 45361605011030414323",
                    "H 0006 4046 0343",
                    "I 1636 2620 1030",
                    "K 0006 460340",
                    "L 060040",
                    "N 00064046",
                    "O 100105163645413010",
                    "R 00063645443303 2340",
                    "T 0646 2620",
                    "0 100105163645413010",
                    "1 152620 1030",
                    "2 05163645440040",
                    "3 05163645443323 334241301001",
                    "4 30360242",
                    "5 460603334241301001",
                    "6 36160501103041423303",
                    "7 064610",
                    "8 13040516364544331302011030414233")
            .collect(Collectors.toMap(glyph -> glyph.charAt(0), glyph -> glyph.substring(2)));

    private final ObjBuilder obj = new ObjBuilder().line("mtllib alignment.mtl");

    private AlignmentPattern() {}

    static String obj() {
        AlignmentPattern pattern = new AlignmentPattern();
        pattern.grid();
        pattern.obj.line("usemtl white");
        for (int altitude = 10; altitude <= 80; altitude += 10) {
            pattern.write(Integer.toString(altitude), 45, altitude + 2.5, 0.5);
        }
        List<String> sides = List.of("FRONT", "RIGHT", "BACK", "LEFT");
        for (int i = 0; i < sides.size(); i++) {
            pattern.obj.line("usemtl " + sides.get(i).toLowerCase(Locale.ROOT));
            pattern.write(sides.get(i), 90 * i, 25, 1.3);
        }
        return pattern.obj.toString();
    }

    static String mtl() {
        return Stream.of(
                        "grid 0.12 0.16 0.22",
                        "white 0.8 0.8 0.8",
                        "front 1 0.8 0.05",
                        "right 0.05 0.9 0.1",
                        "back 0.1 0.4 1",
                        "left 1 0.05 0.05")
                .map(entry -> "newmtl " + entry.replaceFirst(" ", "\nKd 0 0 0\nKe ") + "\n")
                .collect(Collectors.joining());
    }

    private void grid() {
        for (int degrees = 0; degrees < 360; degrees += 10) {
            double azimuth = degrees;
            boolean main = degrees % 90 == 0;
            double top = main ? 90 : 80;
            obj.line(main ? "usemtl white" : "usemtl grid");
            obj.patch(
                    1,
                    16,
                    false,
                    (u, v) -> toward(azimuth, -80 + v * (top + 80))
                            .plus(toward(azimuth + 90, 0).times(0.004 * (u - 0.5)))
                            .times(RADIUS));
        }
        for (int degrees = -80; degrees <= 80; degrees += 10) {
            double altitude = degrees;
            obj.line(degrees == 0 ? "usemtl white" : "usemtl grid");
            obj.patch(
                    1,
                    degrees < 0 ? 72 : 144,
                    false,
                    (u, v) -> toward(360 * v, altitude + 0.23 * (u - 0.5)).times(RADIUS));
        }
    }

    /** {@code step} is the degrees of one step of the glyphs' grid. */
    private void write(String text, double azimuth, double altitude, double step) {
        Vec3 right = toward(azimuth + 90, 0).times(Math.toRadians(step));
        Vec3 up = toward(azimuth, altitude + 90).times(Math.toRadians(step));
        for (int i = 0; i < text.length(); i++) {
            Vec3 corner = toward(azimuth, altitude)
                    .plus(right.times(6 * i - 3 * text.length() + 1))
                    .minus(up.times(3));
            for (String stroke : GLYPHS.get(text.charAt(i)).split(" ")) {
                IntFunction<Vec3> point = at ->
                        corner.plus(right.times(stroke.charAt(at) - '0')).plus(up.times(stroke.charAt(at + 1) - '0'));
                for (int at = 0; at + 2 < stroke.length(); at += 2) {
                    bar(point.apply(at), point.apply(at + 2), 0.8 * Math.toRadians(step));
                }
            }
        }
    }

    private void bar(Vec3 from, Vec3 to, double width) {
        Vec3 along = to.minus(from).unit().times(0.6 * width);
        Vec3 across = along.cross(from).unit().times(width);
        obj.patch(
                1,
                1,
                false,
                (u, v) -> (v == 0 ? from : to)
                        .plus(along.times(v - 0.5))
                        .plus(across.times(u - 0.5))
                        .unit()
                        .times(0.97 * RADIUS));
    }

    /** Azimuth grows from the front toward the right. */
    private static Vec3 toward(double azimuth, double altitude) {
        return new Vec3(sin(azimuth) * cos(altitude), sin(altitude), -cos(azimuth) * cos(altitude));
    }
}
