package org.domeray.scene.film;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** The floats of one pixel: linear RGB, alpha, and then the AOVs that are traced, in the order of their table. */
public final class FilmLayout {
    public static final int ALPHA = 3;
    public static final int RGBA_FLOATS = 4;
    public static final FilmLayout RGBA = new FilmLayout(Set.of());

    private final Map<Aov, Integer> offsets = new EnumMap<>(Aov.class);
    private final int stride;

    public FilmLayout(Set<Aov> aovs) {
        int next = RGBA_FLOATS;
        for (Aov aov : Aov.values()) {
            if (aovs.contains(aov)) {
                offsets.put(aov, next);
                next += aov.channels().size();
            }
        }
        stride = next;
    }

    public Set<Aov> aovs() {
        return Collections.unmodifiableSet(offsets.keySet());
    }

    public int stride() {
        return stride;
    }

    /** Of its first float within a pixel. It must be one of {@link #aovs}. */
    public int offset(Aov aov) {
        return requireNonNull(offsets.get(aov), aov::name);
    }
}
