package org.domeray.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankingTest {
    private static Device gpu(int id, String name, int units, boolean unified) {
        return new Device(id, SimulatedGpu.properties(name, "One maker", units, unified, true), () -> null, () -> 0);
    }

    /** The integrated one comes first and claims more compute units, as Intel's do. */
    @ParameterizedTest
    @CsvSource({
        "gfx1036, false, gfx1030",
        "gfx90c:xnack-, false, gfx90a:sramecc+:xnack-",
        "gfx1151, false, gfx1100",
        "'AMD Radeon 780M (radeonsi, phoenix)', false, AMD Radeon RX 7600M XT",
        "Intel(R) UHD Graphics 770, false, Intel(R) Arc(TM) A770 Graphics",
        "Intel(R) Iris(R) Xe Graphics, false, Intel(R) Iris(R) Xe MAX Graphics",
        "A chip of next year, true, NVIDIA GeForce RTX 4090"
    })
    void anIntegratedGpuIsNotRankedWithDiscreteOnes(String integrated, boolean unified, String discrete) {
        List<Device> all =
                List.of(gpu(0, integrated, 96, unified), gpu(1, discrete, 40, false), gpu(2, discrete, 30, false));
        assertThat(Ranking.best(all).id()).isEqualTo(1);
        assertThat(Ranking.allOfBestKind(all)).isEqualTo(all.subList(1, 3));
        assertThat(Ranking.allOfBestKind(all.subList(0, 1))).isEqualTo(all.subList(0, 1));
    }
}
