package org.domeray.image.footage;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.io.Decimals;
import org.domeray.io.ExternalProgram;
import org.domeray.io.TempFolder;
import org.jspecify.annotations.Nullable;

/** A movie's frames, by their own time stamps. ffmpeg decodes a few at a time, and more while they are asked for in order. */
public final class MovieFile implements Footage {
    private static final long BURST_BYTES =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);
    private static final int PIXEL_BYTES = 8;
    private static final Pattern PAM_HEADER =
            Pattern.compile("P7\nWIDTH (\\d+)\nHEIGHT (\\d+)\n.*?ENDHDR\n", Pattern.DOTALL);

    private final Path file;

    /** Rising, from the first frame's. */
    private final double[] times;

    /** Of the first frame, from where ffmpeg counts a seek. */
    private final double lead;

    private final String matrix;
    private @Nullable String digest;
    /** A show's other movies may need the memory. */
    private SoftReference<List<Bitmap>> decoded = new SoftReference<>(List.of());

    private int burstStart = -1;

    /** Reads its index. The exception has the reason and the remedy. */
    public MovieFile(Path file) throws IOException {
        this.file = file;
        List<String> lines =
                Ffmpeg.probe(file, "v:0", "packet=pts_time,dts_time,flags:stream=height,color_space:format=start_time");
        double[] stamps = lines.stream()
                .filter(line -> line.startsWith("packet|")
                        && !Ffmpeg.entry(List.of(line), "packet", "flags").contains("D"))
                .mapToDouble(line -> Stream.of("pts_time", "dts_time")
                        .map(name -> Decimals.parse(Ffmpeg.entry(List.of(line), "packet", name), false))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(Double.NaN))
                .sorted()
                .toArray();
        if (stamps.length == 0 || Double.isNaN(stamps[stamps.length - 1])) {
            throw new IOException("it has no video with time stamps. Save it as MP4, MOV, MKV or WebM");
        }
        times = Arrays.stream(stamps).map(stamp -> stamp - stamps[0]).toArray();
        double start = Decimals.parse(Ffmpeg.entry(lines, "format", "start_time"), false);
        lead = stamps[0] - (Double.isNaN(start) ? 0 : start);
        // Players take untagged video of this size for Rec. 709, where ffmpeg would take Rec. 601.
        boolean high = Decimals.parse(Ffmpeg.entry(lines, "stream", "height"), false) >= 720;
        matrix = high && Ffmpeg.entry(lines, "stream", "color_space").equals("unknown") ? "bt709" : "auto";
    }

    public int frames() {
        return times.length;
    }

    /** Frames a second, on average. NaN if it has only one. */
    public double rate() {
        return (times.length - 1) / times[times.length - 1];
    }

    @Override
    public double seconds() {
        return times.length == 1 ? Double.POSITIVE_INFINITY : times.length / rate();
    }

    /** Matroska rounds its stamps to milliseconds. */
    @Override
    public int indexAt(double seconds) {
        int found = Arrays.binarySearch(times, seconds + 1.1e-3);
        return Math.max(found >= 0 ? found : -found - 2, 0);
    }

    @Override
    public synchronized String digest(int index) {
        if (digest == null) {
            digest = PictureFiles.digestOf(file);
        }
        return digest + " " + index;
    }

    @Override
    public synchronized Bitmap picture(int index) {
        List<Bitmap> burst = Objects.requireNonNullElse(decoded.get(), List.of());
        int past = index - burstStart - burst.size();
        if (index < burstStart || past >= 0) {
            long count = burst.isEmpty() || past < 0 || past > 2
                    ? 1
                    : Math.min(4L * burst.size(), BURST_BYTES / burst.get(0).bytes().length);
            burst = List.of();
            burst = decode(index, (int) Math.max(Math.min(count, times.length - index), 1));
            decoded = new SoftReference<>(burst);
            burstStart = index;
        }
        return burst.get(index - burstStart);
    }

    /** The frames are numbered afresh, so that no version of ffmpeg drops or repeats one. */
    private List<Bitmap> decode(int first, int count) {
        List<String> arguments = new ArrayList<>(List.of("-nostdin", "-v", "error"));
        if (first > 0) {
            arguments.addAll(List.of(
                    "-ss", String.format(Locale.ROOT, "%.6f", lead + (times[first - 1] + times[first]) / 2)));
        }
        arguments.addAll(Ffmpeg.input(file));
        arguments.addAll(List.of(
                "-map",
                "0:v:0",
                "-frames:v",
                Integer.toString(count),
                "-vf",
                "settb=1/25,setpts=N,scale=w='if(gt(sar,0),round(iw*sar),iw)':h=ih:in_color_matrix=" + matrix
                        + ":flags=bicubic+accurate_rnd+full_chroma_int+bitexact,format=rgba64be"));
        arguments.addAll(List.of("-r", "25", "-c:v", "pam", "-f", "image2pipe", "frames"));
        try (TempFolder folder = new TempFolder()) {
            ExternalProgram.Result result = Ffmpeg.FFMPEG.run(arguments, folder.resolve(""), "");
            List<Bitmap> frames =
                    result.status() == 0 ? framesOf(Files.readAllBytes(folder.resolve("frames"))) : List.of();
            if (frames.isEmpty()) {
                throw new InputException(file + ": ffmpeg cannot decode its frame " + (first + 1) + " ("
                        + Ffmpeg.reason(result) + "). Copy or export it again");
            }
            return frames;
        } catch (IOException e) {
            throw TempFolder.failure(e);
        }
    }

    private static List<Bitmap> framesOf(byte[] bytes) {
        ByteBuffer stream = ByteBuffer.wrap(bytes);
        List<Bitmap> frames = new ArrayList<>();
        while (stream.hasRemaining()) {
            Matcher header = PAM_HEADER.matcher(new String(
                    bytes, stream.position(), Math.min(128, stream.remaining()), StandardCharsets.ISO_8859_1));
            if (!header.lookingAt()) {
                break;
            }
            Bitmap frame = Bitmap.blank(
                    Integer.parseInt(header.group(1)), Integer.parseInt(header.group(2)), 4, Bitmap.Depth.SHORT);
            int start = stream.position() + header.end();
            ByteBuffer.wrap(frame.bytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .put(stream.slice(start, PIXEL_BYTES * frame.width() * frame.height())
                            .asShortBuffer());
            stream.position(start + frame.bytes().length);
            frames.add(frame);
        }
        return frames;
    }
}
