package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;

/** {@code reproject} beside ffmpeg's v360 filter, whole process against whole process. */
final class FfmpegPeer {
    private static final int FRAMES = 24;
    private static final int WINDOW = 10;

    private static final String BILINEAR = "v360=e:fisheye:h_fov=180:v_fov=180:w=4096:h=4096:interp=linear";

    /** The nearest that ffmpeg comes to our quality, by tables in 16 bits. It still does not widen with the footprint. */
    private static final String LINEAR_LIGHT =
            "format=gbrp16le," + gamma(2.2) + "," + BILINEAR + "," + gamma(1 / 2.2) + ",format=rgb24";

    private FfmpegPeer() {}

    private static String gamma(double power) {
        return "lutrgb=r=gammaval(%1$s):g=gammaval(%1$s):b=gammaval(%1$s)".formatted(power);
    }

    static void report(Stage stage) throws IOException {
        if (!Bench.isInstalled("ffmpeg")) {
            return;
        }
        String in = stage.folder() + "/panorama";
        String out = stage.folder() + "/dome";
        Stage.run(
                "render",
                "scenes/demo.yaml",
                "--set",
                "camera.projection=equirectangular",
                "--size",
                8192,
                "--samples",
                1,
                "--bounces",
                1,
                "--eyes",
                "mono",
                "-o",
                in + "1.png");
        for (int frame = 2; frame <= FRAMES; frame++) {
            Files.copy(Path.of(in + "1.png"), Path.of(in + frame + ".png"), StandardCopyOption.REPLACE_EXISTING);
        }
        Path dots = stage.scene(
                "render: {size: 8192, samples: 1}\ncamera: {position: [0, 0, 0], projection: equirectangular}\nstars: {limit: 3, size: 5, saturation: 0, intensity: 2e-5}");
        Stage.run("render", dots, "-o", in + "-dots.png");
        ours(in + "-dots.png", out + "-ours.png");
        theirs(in + "-dots.png", out + "-theirs.png", LINEAR_LIGHT);
        double ours = Bench.seconds(() -> ours(in + "%d.png", out + "-ours%d.png"));
        Bench.say("%d PNG frames, 8192 x 4096 to 4096 x 4096: domeray takes %.1f s", FRAMES, ours);
        for (String filter : List.of(LINEAR_LIGHT, BILINEAR)) {
            double theirs = Bench.seconds(() -> theirs(in + "%d.png", out + "-theirs%d.png", filter));
            Bench.say(
                    "ffmpeg, bilinear in %s, takes %.1f s: domeray is %.2f times as fast",
                    filter.equals(BILINEAR) ? "display values" : "linear light", theirs, theirs / ours);
        }
        Bench.say(
                "The stars of one picture lie at most %.2f px apart",
                largestShift(Stage.picture(Path.of(out + "-ours.png")), Stage.picture(Path.of(out + "-theirs.png"))));
    }

    private static void ours(String in, String out) {
        Bench.run("./domeray", "reproject", in, "--tilt", 90, "--size", 4096, "-o", out);
    }

    /** Compressed as lightly as ours. */
    private static void theirs(String in, String out, String filter) {
        Bench.run("ffmpeg", "-y", "-nostdin", "-i", in, "-vf", filter, "-compression_level", 1, "-pred", "avg", out);
    }

    private static double largestShift(Bitmap one, Bitmap other) {
        int side = one.width();
        return IntStream.range(0, side * side)
                .filter(i ->
                        Math.hypot(i % side - side / 2.0, Math.floorDiv(i, side) - side / 2.0) < side / 2.0 - 2 * WINDOW
                                && one.get(i % side, i / side, 1) > 0.4)
                .mapToObj(i -> centre(one, i % side, i / side))
                .map(spot -> List.of((int) Math.round(spot.x()), (int) Math.round(spot.y())))
                .distinct()
                .mapToDouble(at -> centre(one, at.get(0), at.get(1))
                        .minus(centre(other, at.get(0), at.get(1)))
                        .length())
                .max()
                .orElseThrow();
    }

    private static Vec3 centre(Bitmap picture, int x, int y) {
        Vec3 sum = Vec3.ZERO;
        for (int row = y - WINDOW; row <= y + WINDOW; row++) {
            for (int column = x - WINDOW; column <= x + WINDOW; column++) {
                sum = sum.plus(new Vec3(column, row, 1).times(picture.linear(column, row, 1)));
            }
        }
        return sum.times(1 / sum.z());
    }
}
