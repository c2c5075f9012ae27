package org.domeray.delivery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.domeray.color.Transfer;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.film.PictureRows;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.image.inspect.FrameFile;
import org.domeray.image.read.ImageFiles;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.show.Job;
import org.domeray.show.SequenceFile;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;

/** Reads finished frames as an audience would see them: in linear light, over black, and clipped at white. */
public final class DisplayedFrames {
    private final Map<Integer, List<SequenceFile>> files;
    private final FrameFile header;
    private final int stacked;

    /** The pictures must be whole and of one size. One that is twice as high as wide is over/under, unless it records otherwise. */
    public DisplayedFrames(List<SequenceFile> pictures, ImageFormat format) {
        files = pictures.stream()
                .collect(Collectors.groupingBy(SequenceFile::frame, LinkedHashMap::new, Collectors.toList()));
        Path first = pictures.get(0).file();
        try {
            header = FrameFile.peek(first, format);
        } catch (IOException e) {
            throw new InputException(first + ": cannot read it: " + Failures.reason(e), e);
        }
        String eyes = stamp().get(StampKey.EYES);
        boolean overUnder = eyes.isEmpty()
                ? header.size().height() == 2 * header.size().width()
                : eyes.equals(Job.nameOf(List.of(Eye.LEFT, Eye.RIGHT)));
        stacked = overUnder ? 2 : 1;
    }

    /** In the order of the pictures. */
    public List<Integer> frames() {
        return List.copyOf(files.keySet());
    }

    /** The first picture's. */
    public Stamp stamp() {
        return Stamp.of(header);
    }

    /** The first picture's. An EXR is shown in sRGB. */
    public Transfer transfer() {
        return header.transfer();
    }

    /** As far as the first picture tells. One that is twice as wide as high is a panorama. */
    public Lens lens() {
        return size().width() == 2 * size().height() ? Lens.of(Projection.EQUIRECTANGULAR, 360) : stamp().lens();
    }

    /** Of one eye. */
    public Size size() {
        return new Size(header.size().width(), header.size().height() / stacked);
    }

    public int eyes() {
        return stacked * files.values().iterator().next().size();
    }

    /** The size that is some pixels wide, unless that is more than the frames have. */
    public Size within(int width) {
        return width >= size().width()
                ? size()
                : new Size(width, (int) Math.max(1, Math.round((double) width * size().height() / size().width())));
    }

    /** The eyes one over the other, each shrunk to a size. */
    public PictureRows.Pixels read(int frame, Size eye) {
        List<PictureRows.Pixels> views = new ArrayList<>();
        for (PictureRows.Pixels whole : requireNonNull(files.get(frame)).parallelStream()
                .map(picture -> decode(picture.file()))
                .toList()) {
            for (int i = 0; i < stacked; i++) {
                int top = i * size().height();
                views.add(PictureRows.shrunk(
                        (x, y, into, at) -> {
                            whole.read(x, top + y, into, at);
                            for (int channel = at; channel < at + 3; channel++) {
                                into[channel] = Math.min(into[channel], 1);
                            }
                        },
                        size(),
                        eye));
            }
        }
        return (x, y, into, at) -> views.get(y / eye.height()).read(x, y % eye.height(), into, at);
    }

    /** Each file has its own tags, since a sequence may have been cut together. */
    private PictureRows.Pixels decode(Path file) {
        try {
            FrameFile own = FrameFile.peek(file, ImageFormat.of(file.toString()));
            Bitmap picture = ImageFiles.read(file, own.use(), warning -> {});
            if (!new Size(picture.width(), picture.height()).equals(header.size())) {
                throw new IOException("it is " + picture.width() + " pixels by " + picture.height()
                        + ", and the first frame " + header.size() + ". Render it again");
            }
            return PictureRows.linear(picture, own.transfer());
        } catch (IOException e) {
            throw new InputException(file + ": cannot read it: " + Failures.reason(e), e);
        }
    }
}
