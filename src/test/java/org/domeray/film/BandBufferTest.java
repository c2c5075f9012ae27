package org.domeray.film;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.domeray.Stage;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.scene.film.FilmLayout;
import org.junit.jupiter.api.Test;

class BandBufferTest {
    private final List<Integer> released = new ArrayList<>();

    /** One pixel wide, with its row's number in red. */
    private void put(BandBuffer buffer, int first, int rows) {
        float[] values = new float[rows * FilmLayout.RGBA_FLOATS];
        IntStream.range(0, rows).forEach(row -> values[row * FilmLayout.RGBA_FLOATS] = first + row);
        buffer.put(new Band(first, rows, 1, FilmLayout.RGBA, values), () -> released.add(first));
    }

    @Test
    void stagesRunInOrderOnBandsThatCameInAnyOrder() {
        BandBuffer buffer = new BandBuffer(37);
        put(buffer, 32, 5);
        put(buffer, 0, 32);
        RowFilter plusOne = (band, row) -> band.values()[band.rowStart(row)] += 1;
        RowFilter twice = (band, row) -> band.values()[band.rowStart(row)] *= 2;
        List<Integer> seen = new ArrayList<>();
        twice.after(plusOne.after(buffer))
                .forEachRow(37, (band, row) -> seen.add((int) band.values()[band.rowStart(row)]));
        assertThat(seen)
                .isEqualTo(
                        IntStream.range(0, 37).map(row -> 2 * (row + 1)).boxed().toList());
        buffer.close();
        assertThat(released).containsExactly(0, 32);
    }

    @Test
    void anArrayGoesBackOnlyAfterItsLastStripHasBeenRead() {
        BandBuffer buffer = new BandBuffer(32);
        put(buffer, 0, 32);
        buffer.pull(16, 16, band -> {});
        buffer.pull(0, 16, band -> assertThat(released).isEmpty());
        assertThat(released).containsExactly(0);
    }

    @Test
    void aFailureWakesTheReaderAndGivesEveryArrayBack() throws Exception {
        BandBuffer buffer = new BandBuffer(48);
        put(buffer, 16, 16);
        FutureTask<Boolean> pull = new FutureTask<>(() -> buffer.pull(0, 16, band -> {}), true);
        Thread reader = new Thread(pull);
        reader.start();
        Stage.until("the reader waits", () -> reader.getState() == Thread.State.WAITING);
        buffer.fail(new ResourceException("lost"));
        buffer.close();
        put(buffer, 32, 16);
        assertThatThrownBy(() -> Failures.await(pull)).hasMessage("lost");
        assertThat(released).containsExactly(16, 32);
    }

    @Test
    void aStripWhoseArrayWasTakenBackWhileItWasReadIsRefused() {
        BandBuffer buffer = new BandBuffer(16);
        put(buffer, 0, 16);
        assertThatThrownBy(() -> buffer.pull(0, 16, band -> buffer.close())).isInstanceOf(CancellationException.class);
    }
}
