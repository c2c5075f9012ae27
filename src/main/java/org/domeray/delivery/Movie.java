package org.domeray.delivery;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.domeray.error.ResourceException;
import org.domeray.image.ImageFormat;
import org.domeray.io.AtomicFile;
import org.domeray.io.Decimals;
import org.domeray.io.ExternalProgram;
import org.domeray.io.TempFolder;
import org.domeray.scene.camera.Eye;
import org.domeray.show.SequenceFile;

/**
 * An H.264 review copy, made by ffmpeg. Two eyes are stacked, the left on top.
 *
 * @param width the most pixels across; frames are never enlarged
 */
public record Movie(Path file, double fps, int width) {
    public static final ExternalProgram FFMPEG = new ExternalProgram(
            "ffmpeg", "Install it: 'sudo apt-get install ffmpeg', 'sudo dnf install ffmpeg' or 'brew install ffmpeg'");

    /** The pictures are whole, and in order. */
    public void write(List<SequenceFile> pictures, ImageFormat format) {
        Map<List<Eye>, List<SequenceFile>> sequences = pictures.stream()
                .collect(Collectors.groupingBy(SequenceFile::eyes, LinkedHashMap::new, Collectors.toList()));
        AtomicFile output = new AtomicFile(file);
        // ffmpeg reads patterns and protocols into names, so it is given links with plain ones.
        try (TempFolder links = new TempFolder()) {
            List<String> arguments = new ArrayList<>(List.of("-nostdin", "-v", "error", "-xerror", "-y"));
            for (List<SequenceFile> sequence : sequences.values()) {
                String name =
                        sequence.get(0).eyes().get(0) + "%d." + format.name().toLowerCase(Locale.ROOT);
                for (int i = 0; i < sequence.size(); i++) {
                    link(
                            links.resolve(name.replace("%d", Integer.toString(i))),
                            sequence.get(i).file());
                }
                arguments.addAll(format == ImageFormat.EXR ? List.of("-apply_trc", "iec61966_2_1") : List.of());
                arguments.addAll(List.of("-framerate", Decimals.format(fps), "-start_number", "0", "-i", name));
            }
            arguments.addAll(
                    List.of(
                            "-filter_complex",
                            (sequences.size() > 1 ? "vstack," : "") + "scale=w='max(2,trunc(min(iw," + width
                                    + ")/2)*2)':h=-2:flags=area+accurate_rnd:out_color_matrix=bt709:out_range=tv,format=yuv420p"));
            arguments.addAll(List.of(
                    "-c:v libx264 -crf 16 -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -movflags +faststart -f mp4"
                            .split(" ")));
            arguments.add("file:" + output.temporary().toAbsolutePath());
            ExternalProgram.Result result = FFMPEG.run(arguments, links.resolve(""), "");
            if (result.status() != 0) {
                throw new ResourceException(file + ": ffmpeg failed ("
                        + result.err().lines().findFirst().orElse("status " + result.status())
                        + "). Check the free space, and that it has the libx264 encoder");
            }
            output.commit();
        } catch (IOException e) {
            throw output.failure(e);
        } finally {
            output.discard();
        }
    }

    private static void link(Path link, Path target) throws IOException {
        try {
            Files.createSymbolicLink(link, target.toAbsolutePath());
        } catch (FileSystemException | UnsupportedOperationException e) {
            Files.copy(target, link); // Windows keeps links for administrators.
        }
    }
}
