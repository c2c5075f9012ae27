package org.domeray.show;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.domeray.image.Format;
import org.domeray.scene.Eye;
import org.domeray.scene.FrameList;

/** One file of a sequence, with its eyes from top to bottom. */
public record Picture(int frame, List<Eye> eyes, Path file) {
    /** The frames that some pictures belong to. */
    public static FrameList framesOf(Collection<Picture> pictures) {
        return new FrameList(pictures.stream().map(Picture::frame).distinct().toList());
    }

    /** Reads the pictures' files, several at a time. */
    public static List<Stamp.Reading> readAll(List<Picture> pictures, Format format, Progress progress) {
        AtomicInteger done = new AtomicInteger();
        return pictures.parallelStream()
                .map(picture -> {
                    Stamp.Reading reading = Stamp.read(picture.file, format);
                    progress.checked(done.incrementAndGet(), pictures.size());
                    return reading;
                })
                .toList();
    }
}
