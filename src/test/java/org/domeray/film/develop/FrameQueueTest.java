package org.domeray.film.develop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.domeray.Stage;
import org.domeray.color.Transfer;
import org.domeray.film.Band;
import org.domeray.film.BandBuffer;
import org.domeray.film.RowSource;
import org.domeray.image.ImageFormat;
import org.domeray.image.read.ImageFiles;
import org.domeray.math.Size;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameQueueTest {
    private static final Size SIZE = new Size(2, 16);
    private static final FilmOutput OUTPUT =
            new FilmOutput(ImageFormat.PNG, 8, SIZE, List.of(Eye.CENTRE), Film.DEFAULT, 0, List.of());

    private final List<String> saved = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private BandBuffer add(FrameQueue queue, String name) {
        return queue.add(folder.resolve(name), OUTPUT, () -> saved.add(name));
    }

    private static void fill(BandBuffer bands) {
        bands.put(Band.blank(SIZE, FilmLayout.RGBA), () -> {});
    }

    @Test
    void filesAreReportedInOrderWhicheverIsTracedFirst() {
        try (FrameQueue queue = new FrameQueue()) {
            BandBuffer first = add(queue, "1.png");
            fill(add(queue, "2.png"));
            fill(first);
            queue.finish();
        }
        assertThat(saved).containsExactly("1.png", "2.png");
    }

    @Test
    void closingKeepsWholeFramesAndLeavesNothingOfTheOthers() {
        try (FrameQueue queue = new FrameQueue()) {
            add(queue, "1.png");
            fill(add(queue, "2.png"));
            add(queue, "3.png");
        }
        assertThat(new Stage(folder).list("")).containsExactly("2.png");
    }

    @Test
    void aFileTakesItsLayersFromAFilmThatHoldsMore() throws IOException {
        Band traced = Band.blank(SIZE, new FilmLayout(EnumSet.allOf(Aov.class)));
        traced.values()[traced.layout().offset(Aov.DEPTH)] = 1e6f;
        Film film = new Film(0, Film.ToneCurve.NONE, Transfer.SRGB, false, Set.of(Aov.DEPTH), false);
        Path file = folder.resolve("a.exr");
        new FilmOutput(ImageFormat.EXR, 16, SIZE, List.of(Eye.CENTRE), film, 0, List.of())
                .write(file, RowSource.of(traced));
        assertThat(ImageFiles.read(file, Aov.DEPTH.channels()).layer().get(0, 0, 0))
                .isEqualTo(1e6f);
        assertThat(ImageFiles.read(file, Aov.ALBEDO.channels()).layer()).isNull();
    }
}
