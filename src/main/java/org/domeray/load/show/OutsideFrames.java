package org.domeray.load.show;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.color.Transfer;
import org.domeray.error.Failures;
import org.domeray.film.PictureRows;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.image.footage.Footage;
import org.domeray.image.footage.MovieFile;
import org.domeray.image.footage.PictureFiles;
import org.domeray.image.inspect.FrameFile;
import org.domeray.image.read.PictureUse;
import org.domeray.io.Decimals;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.FootageFiles;
import org.domeray.load.document.Node;
import org.domeray.load.document.Value;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Lens;

/** A shot's frames that were made elsewhere: of one eye, over/under, or in a sequence for each eye. They count from 1. */
public final class OutsideFrames {
    private static final String EYE = "{eye}";

    private final Value name;
    private final double fps;

    /** The left eye's, and the right eye's if it has its own. */
    private final List<Footage> footage = new ArrayList<>();

    private final Transfer transfer;
    private final boolean profiled;
    private final Size size;
    private final boolean displayed;

    OutsideFrames(Value name, double fps, Optional<Transfer> given, Assets assets) {
        this.name = name;
        this.fps = fps;
        String text = name.text("the name of the frames");
        List<Value> names = Stream.of("L", "R")
                .map(eye -> text.replace(EYE, eye))
                .distinct()
                .map(own -> new Value(name.name(), new Node.Scalar(name.node().place(), own)))
                .toList();
        Footage first = FootageFiles.open(names.get(0), fps, PictureUse.RADIANCE, assets);
        Optional<FrameFile> header = first instanceof PictureFiles pictures
                ? headerOf(pictures.files().get(0))
                : Optional.empty();
        transfer = given.or(() -> header.map(FrameFile::transfer)).orElse(Transfer.SRGB);
        PictureUse use = given.isEmpty()
                ? header.map(FrameFile::use).orElse(PictureUse.RADIANCE)
                : PictureUse.RADIANCE.withoutProfile();
        profiled = use.colors();
        for (Value own : names) {
            footage.add(footage.isEmpty() && use.colors() ? first : FootageFiles.open(own, fps, use, assets));
        }
        // Only a TIFF does not tell by its format whether it holds radiance.
        Optional<ImageFormat> format = ImageFormat.find(text).filter(found -> found != ImageFormat.TIFF);
        Bitmap decoded = format.isPresent() ? null : first.picture(0);
        size = decoded == null ? header.orElseThrow().size() : new Size(decoded.width(), decoded.height());
        displayed = decoded == null
                ? format.get() != ImageFormat.EXR
                : !decoded.depth().isLinear();
        if (first instanceof MovieFile movie) {
            requireRate(text, movie.rate());
        }
    }

    private Optional<FrameFile> headerOf(Path file) {
        return ImageFormat.find(file.toString()).map(format -> {
            try {
                return FrameFile.peek(file, format);
            } catch (IOException e) {
                throw name.error(
                        "cannot read " + file + ": " + Failures.withoutRemedy(e) + ". Copy or render it again");
            }
        });
    }

    private void requireRate(Object file, double rate) {
        if (Math.abs(rate / fps - 1) > 5e-4) {
            throw name.error(file + " has " + Decimals.format(Math.rint(rate * 1000) / 1000)
                    + " frames a second, and the show " + Decimals.format(fps) + "; make it again at the show's rate");
        }
    }

    /** Empty for a still. */
    public OptionalInt count() {
        double seconds = footage.stream().mapToDouble(Footage::seconds).min().orElseThrow();
        return Double.isFinite(seconds)
                ? footage.stream()
                        .mapToInt(eye ->
                                eye instanceof MovieFile movie ? movie.frames() : (int) Math.round(eye.seconds() * fps))
                        .min()
                : OptionalInt.empty();
    }

    /** Whether they have been tone mapped. Floats have not. */
    public boolean isDisplayed() {
        return displayed;
    }

    public boolean isStereo(Size eye) {
        return footage.size() > 1 || isStacked(eye);
    }

    private boolean isStacked(Size eye) {
        return footage.size() == 1
                && Math.round((double) size.height() * eye.width() / size.width() / eye.height()) == 2;
    }

    /**
     * Reads the headers of some frames, and refuses another size or rate.
     *
     * @param sizes those that one eye may have
     */
    public void require(List<Size> sizes, IntStream frames) {
        if (sizes.stream().noneMatch(eye -> size.equals(eye.stacked(isStacked(eye) ? 2 : 1)))) {
            throw name.error("'" + name.text("") + "' is " + size + ", and the show is " + sizes.get(0)
                    + "; make the frames again at that size, or convert them with 'domeray reproject'");
        }
        frames.map(this::indexOf)
                .distinct()
                .forEach(index -> footage.forEach(eye -> {
                    if (eye instanceof PictureFiles pictures) {
                        Path file = pictures.files()
                                .get(Math.min(index, pictures.files().size() - 1));
                        headerOf(file).ifPresent(header -> {
                            requireSize(file, header.size());
                            if (pictures.files().size() > 1) {
                                requireRate(file, header.fps());
                            }
                        });
                    }
                }));
    }

    private void requireSize(Object file, Size found) {
        if (!found.equals(size)) {
            throw name.error(file + " is " + found + ", and the first frame " + size + "; make it again at that size");
        }
    }

    private int indexOf(int frame) {
        return Math.min(frame, count().orElse(1)) - 1;
    }

    /** What decides a frame's pixels, for its hash. */
    public List<Object> hashed(int frame) {
        return List.of(footage.stream().map(eye -> eye.digest(indexOf(frame))).toList(), transfer, profiled);
    }

    /** Reads a frame as linear light, with some eyes from top to bottom. It is black outside a fisheye's circle. */
    public PictureRows.Pixels pixels(int frame, List<Eye> eyes, Size eye, Lens lens) {
        boolean stacked = isStacked(eye);
        Size own = new Size(size.width(), size.height() / (stacked ? 2 : 1));
        Map<Footage, PictureRows.Pixels> decoded = new HashMap<>();
        List<PictureRows.Pixels> views = new ArrayList<>();
        for (Eye shown : eyes) {
            PictureRows.Pixels whole = decoded.computeIfAbsent(
                    footage.get(shown == Eye.RIGHT ? footage.size() - 1 : 0), from -> decode(from, frame));
            int top = stacked && shown == Eye.RIGHT ? own.height() : 0;
            views.add(PictureRows.shrunk((x, y, into, at) -> whole.read(x, top + y, into, at), own, eye));
        }
        return PictureRows.within(
                lens, eye, (x, y, into, at) -> views.get(y / eye.height()).read(x, y % eye.height(), into, at));
    }

    private PictureRows.Pixels decode(Footage from, int frame) {
        Bitmap picture = from.picture(indexOf(frame));
        requireSize("frame " + frame, new Size(picture.width(), picture.height()));
        return PictureRows.linear(picture, transfer);
    }
}
