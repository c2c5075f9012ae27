package org.domeray.scene.film;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The floats of one pixel: linear RGB, alpha, the AOVs that are traced, and then the denoiser's passes, in the order of their tables. */
public final class FilmLayout {
    public static final int ALPHA = 3;
    public static final int RGBA_FLOATS = 4;
    public static final FilmLayout RGBA = new FilmLayout(Set.of());

    /** The floats of one AOV or pass. */
    public record Span(int offset, int floats, Merge merge) {
        public int end() {
            return offset + floats;
        }
    }

    private final Map<Aov, Span> aovs = new EnumMap<>(Aov.class);
    private final Map<DenoisePass, Span> passes = new EnumMap<>(DenoisePass.class);
    private final int stride;

    public FilmLayout(Set<Aov> layers) {
        this(layers, null);
    }

    public FilmLayout(Set<Aov> layers, @Nullable Denoising denoising) {
        this(layers, denoising, 0);
    }

    /** With some more floats at the end of each pixel, in place of any passes. */
    public FilmLayout widened(int floats) {
        return new FilmLayout(aovs(), null, floats);
    }

    private FilmLayout(Set<Aov> layers, @Nullable Denoising denoising, int spare) {
        int next = RGBA_FLOATS;
        for (Aov aov : Aov.values()) {
            if (layers.contains(aov)) {
                aovs.put(aov, new Span(next, aov.channels().size(), aov.merge()));
                next += aov.channels().size();
            }
        }
        for (DenoisePass pass : DenoisePass.values()) {
            if (denoising != null) {
                passes.put(pass, new Span(next, pass.floats(denoising), pass.merge()));
                next += pass.floats(denoising);
            }
        }
        stride = next + spare;
    }

    public Set<Aov> aovs() {
        return Collections.unmodifiableSet(aovs.keySet());
    }

    /** Whether it has the denoiser's passes. */
    public boolean hasPasses() {
        return !passes.isEmpty();
    }

    /** All that follows the RGBA, in order. */
    public List<Span> spans() {
        return Stream.concat(aovs.values().stream(), passes.values().stream()).toList();
    }

    public int stride() {
        return stride;
    }

    /** Of its first float within a pixel. It must be one of {@link #aovs}. */
    public int offset(Aov aov) {
        return requireNonNull(aovs.get(aov), aov::name).offset;
    }

    /** There must be {@link #hasPasses passes}. */
    public Span span(DenoisePass pass) {
        return requireNonNull(passes.get(pass), pass::name);
    }
}
