package org.domeray.show;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.film.PictureRows;
import org.domeray.film.RowSource;
import org.domeray.film.composite.KeptShots;
import org.domeray.film.develop.FrameQueue;
import org.domeray.film.glare.Glare;
import org.domeray.film.overlay.OverlayPainter;
import org.domeray.image.ImageFormat;
import org.domeray.image.inspect.FrameFile;
import org.domeray.image.read.StoredChannels;
import org.domeray.io.Decimals;
import org.domeray.load.asset.Assets;
import org.domeray.math.Size;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.show.Edit;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;

/** Makes display frames of EXR frames without tracing: it applies a job's glare, exposure, tone curve, overlays, fades and slate. */
public final class Grade {
    private final Job job;
    private final NamePattern masters;
    private final OverlayPainter painter = new OverlayPainter();
    private final List<SequenceFile> outdated = new ArrayList<>();

    /** Refuses masters that are missing, or of another size or edit. It reads only their headers. */
    public Grade(Job job, NamePattern masters) {
        this.job = job;
        this.masters = masters;
        if (!job.output().isDisplayed()) {
            throw new InputException(
                    "-o " + job.names()
                            + ": grading makes display frames, and an EXR keeps radiance; end the name in .png, .tif, .tga or .jpg");
        }
        masters.requireDistinct(job.frames(), job.eyes());
        job.pictures().forEach(this::headerOf);
    }

    private Path masterOf(SequenceFile picture) {
        return masters.file(picture.frame(), picture.eyes().get(0));
    }

    private FrameFile headerOf(SequenceFile picture) {
        Path file = masterOf(picture);
        FrameFile header = reading(file, () -> FrameFile.peek(file, ImageFormat.EXR));
        Stamp stamp = Stamp.of(header);
        List<Edit.Part> parts = job.show().edit().at(picture.frame());
        String own = stamp.get(StampKey.FRAME);
        Optional<String> fault = stamp.sizeOtherThan(
                        job.show().format().size().stacked(picture.eyes().size()))
                .or(() -> stamp.facts().isEmpty()
                        ? Optional.empty()
                        : stamp.mismatch(StampKey.EYES, Job.nameOf(picture.eyes())));
        if (fault.isPresent()) {
            throw new InputException(file + ": " + fault.get() + "; give --size and --eyes as for the render");
        }
        if (parts.size() > 1 != header.channels().containsAll(KeptShots.colorOf(1))
                || (job.show().hasShots()
                        && !own.isEmpty()
                        && parts.stream().noneMatch(part -> own.equals(Integer.toString(part.frame()))))) {
            throw new InputException(file
                    + ": it was rendered for another edit; run 'domeray render' with --resume on these frames first");
        }
        return header;
    }

    private static <T> T reading(Path file, Assets.Reading<T> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            throw new InputException(
                    file + ": cannot read it: " + Failures.withoutRemedy(e)
                            + ". Render it again, or choose other frames with --frames",
                    e);
        }
    }

    /** Returns when every file is on the disk. After a failure, the frames that were finished are kept. */
    public void write(Progress progress) {
        List<SequenceFile> pictures = job.pictures();
        try (FrameQueue queue = new FrameQueue()) {
            try {
                for (int i = 0; i < pictures.size(); i++) {
                    SequenceFile picture = pictures.get(i);
                    add(picture, queue, () -> progress.saved(picture));
                    progress.traced(picture.frame(), (i + 1.0) / pictures.size());
                }
            } finally {
                queue.finish();
            }
        }
    }

    /** Says so if the scene has changed in more than grading can follow. */
    public Optional<String> warning() {
        return outdated.stream()
                .findFirst()
                .map(
                        first -> masterOf(first) + ": frames " + SequenceFile.framesOf(outdated)
                                + " were traced from another scene or with other flags, so 'verify --scene' will call them stale");
    }

    /** A master is large, so the next is read only while one other is written. */
    private void add(SequenceFile picture, FrameQueue queue, Runnable saved) {
        FrameFile header = headerOf(picture);
        Frame frame = job.frame(picture.frame());
        List<String> names = Stream.concat(
                        StoredChannels.RGBA.stream(), header.channels().stream().filter(KeptShots::isKept))
                .toList();
        StoredChannels master = reading(masterOf(picture), () -> StoredChannels.read(masterOf(picture), names));
        queue.finish();
        Stamp found = Stamp.of(header);
        List<String> glare = List.of(found.get(StampKey.GLARE).split(",", -1));
        Size size = job.show().format().size();
        List<FilmLayout> layouts = new ArrayList<>();
        List<RowSource> sources = new ArrayList<>();
        for (Frame.Part part : frame.parts()) {
            int shot = sources.size();
            Lens lens = part.snapshot().camera().lens();
            double had = shot < glare.size() ? Decimals.parse(glare.get(shot), false) : 0;
            layouts.add(KeptShots.layoutOf(shot, names));
            RowSource rows = new PictureRows(
                    size.width(),
                    layouts.get(shot),
                    PictureRows.within(lens, size, KeptShots.pixels(shot, master, names)));
            sources.add(Glare.of(
                    rows,
                    lens,
                    size,
                    part.snapshot().film().glare() - (Double.isNaN(had) ? 0 : had),
                    picture.eyes().size()));
        }
        queue.add(
                picture.file(),
                job.filmOutput(frame, picture.eyes(), stampOf(picture, frame, found), List.of()),
                frame.composite(layouts, picture.eyes(), size, true, painter).of(sources),
                FrameQueue.Lease.NONE,
                saved);
    }

    /** That of a rendered frame, if the master shows what the job would trace. */
    private Stamp stampOf(SequenceFile picture, Frame frame, Stamp master) {
        Stamp stamp = job.stamp(picture).taking(StampKey.PROVENANCE, master);
        if (master.get(StampKey.TRACE).equals(job.stamps().traceHash(frame, picture.eyes()))) {
            return stamp;
        }
        outdated.addAll(master.facts().isEmpty() ? List.of() : List.of(picture));
        return stamp.taking(List.of(StampKey.SEED, StampKey.SAMPLES, StampKey.SCENE, StampKey.SETTINGS), master);
    }
}
