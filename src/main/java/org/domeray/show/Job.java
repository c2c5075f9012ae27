package org.domeray.show;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.domeray.error.InputException;
import org.domeray.image.Format;
import org.domeray.load.SceneLoader;
import org.domeray.load.asset.FileFinder;
import org.domeray.scene.Eye;
import org.domeray.scene.Film;
import org.domeray.scene.Film.Layer;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.jspecify.annotations.Nullable;

/** What to render and where to, checked as far as that can be done before the first frame. */
public final class Job {
    private final Scene scene;
    private final NamePattern names;
    private final Format format;
    private final int bitDepth;
    private final boolean reference;
    private final List<String> warnings;

    /**
     * @param bitDepth null for the format's default
     * @param reference whether to turn every biased option off, and add a variance layer
     */
    public Job(SceneLoader.Loaded loaded, NamePattern names, @Nullable Integer bitDepth, boolean reference) {
        this.scene = loaded.scene();
        this.names = names;
        this.format = Format.of(names.toString());
        this.bitDepth = format.bitDepth(bitDepth);
        this.reference = reference;
        this.warnings = new ArrayList<>(loaded.warnings());
        names.requireDistinct(scene.frames(), scene.eyes());
        Film film = scene.film().at(0);
        if (format != Format.EXR && (reference || !film.layers().isEmpty())) {
            warnings.add(names + ": only EXR holds layers, so they are left out");
        }
        if (format == Format.JPEG && film.alpha()) {
            warnings.add(names + ": JPEG has no alpha, so the sky is shown");
        }
        boolean variance = layers(film).contains(Layer.VARIANCE);
        Set<Path> inputNames = loaded.inputs().stream().map(Path::getFileName).collect(Collectors.toSet());
        for (int frame : scene.frames().numbers()) {
            if (variance && scene.sampling().at(scene.timeOf(frame)).samples() < 2) {
                throw new InputException("a variance layer cannot be had from 1 sample; raise --samples");
            }
            for (List<Eye> eyes : scene.eyes().files()) {
                Path file = file(frame, eyes);
                if (inputNames.contains(file.getFileName()) && loaded.inputs().contains(FileFinder.identity(file))) {
                    throw new InputException(
                            file
                                    + ": the scene reads this file, and the frame would replace it; choose another name with -o");
                }
            }
        }
    }

    public Scene scene() {
        return scene;
    }

    public List<String> warnings() {
        return warnings;
    }

    Format format() {
        return format;
    }

    int bitDepth() {
        return bitDepth;
    }

    Path file(int frame, List<Eye> eyes) {
        return names.file(frame, eyes.get(0));
    }

    /** The scene at a frame, as this job renders it. */
    Snapshot snapshot(int frame) {
        Snapshot given = scene.snapshot(frame);
        Film film = given.film();
        return new Snapshot(
                frame,
                given.size(),
                reference ? given.sampling().unbiased() : given.sampling(),
                new Film(
                        film.exposure(),
                        film.tone(),
                        film.transfer(),
                        film.alpha() && format != Format.JPEG,
                        layers(film)),
                given.camera(),
                given.sky(),
                given.contents());
    }

    private Set<Layer> layers(Film film) {
        Set<Layer> layers = EnumSet.noneOf(Layer.class);
        if (format == Format.EXR) {
            layers.addAll(film.layers());
            if (reference) {
                layers.add(Layer.VARIANCE);
            }
        }
        return layers;
    }
}
