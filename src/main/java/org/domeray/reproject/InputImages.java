package org.domeray.reproject;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.error.InputException;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Value;
import org.domeray.math.Size;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.reproject.ReprojectPacker.View;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.camera.Eyes;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.camera.Projection;
import org.domeray.show.NamePattern;
import org.jspecify.annotations.Nullable;

/** The pictures that are converted: their names, and how the views lie in them. */
public final class InputImages {
    private static final String FACE = "{face}";

    private final List<NamePattern> names;
    private final List<Frustum> frusta;
    private final boolean cube;
    private final Value lens;
    private final PictureUse use;
    private final Consumer<String> warnings;
    private final @Nullable Eyes given;

    /**
     * @param lens the camera's keys for a single picture; nothing if its shape is to tell
     * @param eyes null if the names or the shape are to tell
     * @param warnings is thread-safe
     */
    public InputImages(
            List<String> patterns,
            List<Frustum> frusta,
            Value lens,
            @Nullable Eyes eyes,
            PictureUse use,
            Consumer<String> warnings) {
        this.use = use;
        this.warnings = warnings;
        List<String> all = patterns.size() == 1 && patterns.get(0).contains(FACE)
                ? Frustum.FACES.stream()
                        .map(face -> patterns.get(0).replace(FACE, face))
                        .toList()
                : patterns;
        this.names = all.stream().map(NamePattern::parse).toList();
        this.cube = frusta.isEmpty() && all.size() == Frustum.CUBE.size();
        this.frusta = cube ? Frustum.CUBE : frusta;
        this.lens = lens;
        this.given = eyes == null && names.get(0).hasEye() ? Eyes.SEPARATE : eyes;
        if (all.size() > Frustum.CUBE.size() || all.size() != Math.max(1, this.frusta.size())) {
            throw new InputException(
                    all.size() + " inputs and " + frusta.size()
                            + " --view flags do not go together; give one picture, six cube faces, or up to six with a --view for each. For a sequence, put #### in its name");
        }
        if (!this.frusta.isEmpty()
                && !lens.isNull()
                && !(cube && camera(Projection.CUBEMAP).lens().projection() == Projection.CUBEMAP)) {
            throw lens.error("cube faces and views have their own lenses; leave this flag out");
        }
    }

    /** From the first frame that is on the disk to the last. */
    public FrameList span() {
        return names.get(0).span();
    }

    /** The left eye's or the only one's first. */
    List<Path> files(int frame) {
        return Stream.of(Eye.LEFT, Eye.RIGHT)
                .limit(given == Eyes.SEPARATE ? 2 : 1)
                .flatMap(eye -> names.stream().map(name -> name.file(frame, given == Eyes.RIGHT ? Eye.RIGHT : eye)))
                .toList();
    }

    void requireAll(FrameList frames) {
        names.forEach(name -> name.requireDistinct(frames, given == null ? Eyes.MONO : given));
        frames.numbers().stream()
                .flatMap(frame -> files(frame).stream())
                .filter(file -> !Files.isRegularFile(file))
                .findFirst()
                .ifPresent(file -> {
                    throw new InputException(
                            file + ": there is no such picture; correct the name, or choose other --frames");
                });
    }

    List<Bitmap> read(int frame) {
        return files(frame).parallelStream()
                .map(file -> Assets.read(file, use, warnings))
                .toList();
    }

    /** A square picture twice over is taken for over/under. */
    int eyes(List<Bitmap> pictures) {
        Bitmap first = pictures.get(0);
        boolean stacked = given == null
                && first.height() == 2 * first.width()
                && (cube
                        || (frusta.isEmpty()
                                && camera(Projection.EQUIDISTANT)
                                        .lens()
                                        .projection()
                                        .isFisheye()));
        return stacked || given == Eyes.OVER_UNDER || given == Eyes.SEPARATE ? 2 : 1;
    }

    /** Of a single picture; null for faces and views. */
    @Nullable
    Camera camera(List<Bitmap> pictures) {
        Size size = sizeOf(pictures.get(0), pictures);
        if (frusta.isEmpty() && lens.isNull() && size.width() != size.height() && size.width() != 2 * size.height()) {
            throw lens.error(
                    "a picture of " + size
                            + " is neither a dome master nor a panorama; name its lens, as in --from '{projection: perspective, fov: 90}'");
        }
        return frusta.isEmpty()
                ? camera(
                        lens.isNull() && size.width() > size.height()
                                ? Projection.EQUIRECTANGULAR
                                : Projection.EQUIDISTANT)
                : null;
    }

    private Camera camera(Projection fallback) {
        return LensArguments.view(lens, fallback, LensArguments.NO_SIZE, 4096).camera();
    }

    private Size sizeOf(Bitmap picture, List<Bitmap> pictures) {
        return new Size(picture.width(), picture.height() / (given == Eyes.SEPARATE ? 1 : eyes(pictures)));
    }

    /** Of the upper or only eye, 0, or of the lower, 1. */
    List<View> views(List<Bitmap> pictures, int frame, int eye) {
        List<View> views = new ArrayList<>();
        Camera camera = camera(pictures);
        Size usual = sizeOf(pictures.get(0), pictures);
        for (int i = 0; i < names.size(); i++) {
            int picture = given == Eyes.SEPARATE ? eye * names.size() + i : i;
            Size size = sizeOf(pictures.get(picture), pictures);
            int top = given == Eyes.SEPARATE ? 0 : eye * size.height();
            String fault = camera != null
                    ? misfit(camera.lens(), size)
                    : cube && (size.width() != size.height() || !size.equals(usual))
                            ? "cube faces must be square and alike, and the first is " + usual
                            : "";
            fault = fault.isEmpty() && picture >= names.size() && !size.equals(sizeOf(pictures.get(i), pictures))
                    ? "its left eye is not"
                    : fault;
            if (!fault.isEmpty()) {
                throw new InputException(files(frame).get(picture) + ": it is " + size + ", but " + fault
                        + "; check the file, --from and --from-eyes");
            }
            if (camera == null) {
                views.add(new View(picture, 0, top, frusta.get(i).lens(size)));
            } else if (camera.lens().projection() == Projection.CUBEMAP) {
                int side = size.width() / 3;
                for (int face = 0; face < Frustum.CUBE.size(); face++) {
                    views.add(new View(
                            picture,
                            face % 3 * side,
                            top + face / 3 * side,
                            Frustum.CUBE.get(face).lens(new Size(side, side))));
                }
            } else {
                views.add(new View(picture, 0, top, CameraPack.lensOf(camera, size)));
            }
        }
        return views;
    }

    private static String misfit(Lens lens, Size size) {
        if (lens.projection() == Projection.CUBEMAP && 2 * size.width() != 3 * size.height()) {
            return "a cube map is three faces by two";
        }
        return lens.projection() == Projection.EQUIRECTANGULAR && (size.height() - 1) * lens.scale(size) > Math.PI
                ? "a panorama that wide reaches the poles sooner"
                : "";
    }
}
