package org.domeray.delivery.movie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.domeray.Stage;
import org.domeray.image.footage.Ffmpeg;
import org.domeray.io.ExternalProgram;
import org.domeray.math.Vec3;
import org.domeray.show.ShowFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("extras")
class MovieTest {
    @TempDir
    Path folder;

    private ShowFixture show;

    @BeforeEach
    void writeShow() {
        show = ShowFixture.in(folder);
    }

    private static String probe(Path file, String entries) throws IOException {
        return new ExternalProgram("ffprobe", "")
                .output("-v", "error", "-show_entries", entries, "-of", "csv=p=0", file.toString());
    }

    /** The mean level of each frame's middle, of 255, as a player decodes it. */
    private List<Vec3> levels(Path movie) throws IOException {
        Path raw = folder.resolve("raw");
        Ffmpeg.FFMPEG.output(
                "-y",
                "-i",
                movie.toString(),
                "-vf",
                "scale=flags=accurate_rnd+full_chroma_int,format=rgb48le,crop=1:1",
                "-f",
                "rawvideo",
                raw.toString());
        CharBuffer values = ByteBuffer.wrap(Files.readAllBytes(raw))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asCharBuffer();
        return IntStream.range(0, values.length() / 3)
                .mapToObj(
                        i -> new Vec3(values.get(3 * i), values.get(3 * i + 1), values.get(3 * i + 2)).times(1.0 / 257))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "review, mp4, h264, yuv420p, aac, 2",
        "dome, mp4, hevc, yuv420p10le, aac, 6",
        "edit, mov, prores, yuv422p10le, pcm_s24le, 6"
    })
    void eachPresetHasItsCodecItsColoursAndTheSound(
            String preset, String type, String codec, String pixels, String sound, int channels) throws IOException {
        Ffmpeg.FFMPEG.output(
                "-f",
                "lavfi",
                "-i",
                "sine=d=4",
                "-ac",
                "" + channels,
                show.file("mix.wav").toString());
        show.edit("render:", "audio: mix.wav\nrender:");
        show.render("#.png", "--set", "film.gamma=rec709", "--size", 64);
        Path movie = show.file("m." + type);
        assertThat(ShowFixture.ok("movie", show.file("#.png"), "--scene", show.show(), "--preset", preset, "-o", movie)
                        .err())
                .contains("the soundtrack lasts 4.00 s, and the picture 2.50 s");
        assertThat(probe(movie, "stream=codec_name,pix_fmt,color_transfer,color_space,channels"))
                .contains(codec + "," + pixels + ",bt709,bt709", sound + "," + channels);
        assertThat(Double.parseDouble(probe(movie, "format=duration").strip())).isCloseTo(2.5, within(0.05));
        // Rec. 709 encodes 0.8 as 0.895.
        Stage.assertNear(levels(movie).get(0), new Vec3(228.2, 0, 0), 4);
    }

    @Test
    void aHeadsetGetsAPanoramaThatSaysSo() throws IOException {
        show.render("#.png", "--size", 64, "--eyes", "over-under", "--frames", "1-2");
        ShowFixture.ok("movie", show.file("#.png"), "--preset", "headset", "-o", show.file("m.mp4"));
        assertThat(probe(show.file("m.mp4"), "stream=width,height:stream_side_data"))
                .contains("equirectangular", "top and bottom");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "exr", "tif"})
    void aVeilIsLaidOverBlack(String type) throws IOException {
        show.stage().png("white.png", 1, -1);
        ShowFixture.ok(
                "render",
                show.stage()
                        .scene(
                                "film: {alpha: true}\noverlays: [{picture: white.png, altitude: 90, width: 120, opacity: 0.1}]"),
                "--size",
                32,
                "--samples",
                1,
                "-o",
                show.file("#." + type));
        ShowFixture.ok("movie", show.file("#." + type), "-o", show.file("m.mp4"));
        // sRGB encodes 0.1 as 0.349.
        Stage.assertNear(levels(show.file("m.mp4")).get(0), Vec3.ONE.times(89), 5);
    }

    @Test
    void sparseFramesAreHeldAndMakeASheet() throws IOException {
        show.render("#.png", "--frames", "1,5,7");
        ShowFixture.ok("movie", show.file("#.png"), "--hold", "-o", show.file("m.mp4"));
        assertThat(levels(show.file("m.mp4")).stream()
                        .map(level -> level.x() > 99 ? "r" : level.y() > 99 ? "g" : "b")
                        .collect(Collectors.joining()))
                .isEqualTo("rrrrggb");
        ShowFixture.ok("movie", show.file("#.png"), "--hold", "--scene", show.show(), "-o", show.file("m.mp4"));
        assertThat(levels(show.file("m.mp4"))).hasSize(10);
        assertThat(ShowFixture.ok("movie", show.file("#.png"), "-o", show.file("sheet.png"))
                        .out())
                .contains("frames 1,5,7");
        BufferedImage sheet = ImageIO.read(show.file("sheet.png").toFile());
        assertThat(Arrays.stream(sheet.getRGB(0, 0, sheet.getWidth(), sheet.getHeight(), null, 0, sheet.getWidth()))
                        .map(rgb -> rgb & 0x808080)
                        .distinct())
                .contains(0x800000, 0x008000, 0x000080);
    }
}
