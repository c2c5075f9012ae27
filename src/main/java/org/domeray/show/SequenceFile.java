package org.domeray.show;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.domeray.animation.FrameList;
import org.domeray.image.ImageFormat;
import org.domeray.scene.camera.Eye;
import org.domeray.show.stamp.Stamp;

/** One file of a sequence, with its eyes from top to bottom. */
public record SequenceFile(int frame, List<Eye> eyes, Path file) {
    /** The frames that some pictures belong to. */
    public static FrameList framesOf(Collection<SequenceFile> pictures) {
        return new FrameList(
                pictures.stream().map(SequenceFile::frame).distinct().toList());
    }

    /** Reads the pictures' files, several at a time. */
    public static List<Stamp.Reading> readAll(List<SequenceFile> pictures, ImageFormat format, Progress progress) {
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
