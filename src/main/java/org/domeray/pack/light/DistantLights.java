package org.domeray.pack.light;

import java.util.ArrayList;
import java.util.List;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.sky.EnvironmentDistribution;
import org.domeray.pack.sky.SkyData;
import org.domeray.pack.texture.TexturePack;
import org.domeray.scene.Snapshot;
import org.domeray.scene.light.Light;
import org.domeray.scene.sky.Sky;

/** The suns and the sky, which share one shadow ray in proportion to their power. */
public record DistantLights(List<SunData> suns, SkyData sky) {
    /** No light that is there gets less than this share of the total, lest it be the only one that reaches a room. */
    private static final double MIN_WEIGHT = 0.1;

    public static DistantLights of(Snapshot snapshot, TexturePack tables) {
        List<Light.Sun> suns = new ArrayList<>();
        for (Light light : snapshot.contents().lights()) {
            if (light instanceof Light.Sun sun && !sun.irradiance().isZero()) {
                suns.add(sun);
            }
        }
        Sky sky = snapshot.sky();
        EnvironmentDistribution distribution = tables.skyOdds();
        double skyPower = distribution == null
                ? 0
                : Math.PI * distribution.mean() * sky.color().mean();
        double minWeight = MIN_WEIGHT
                * (skyPower
                        + suns.stream()
                                .mapToDouble(sun -> sun.irradiance().mean())
                                .sum())
                / (suns.size() + 1);
        double skyWeight = skyPower > 0 ? skyPower + minWeight : 0;
        double total = skyWeight
                + suns.stream()
                        .mapToDouble(sun -> sun.irradiance().mean() + minWeight)
                        .sum();

        MatrixData rotation = MatrixData.of(sky.rotation());
        SkyData skyData = distribution == null || sky.map() == null
                ? new SkyData(sky.color(), rotation, Offsets.NONE, 0, Offsets.NONE, 0, 0, 0)
                : new SkyData(
                        sky.color(),
                        rotation,
                        tables.offsetOf(TexturePack.Image.of(sky.map(), true)),
                        sky.map().width() / (2 * Math.PI),
                        tables.skyOddsOffset(),
                        distribution.columns(),
                        distribution.rows(),
                        skyWeight > 0 ? skyWeight / total : 0);
        return new DistantLights(
                suns.stream()
                        .map(sun -> describe(sun, (sun.irradiance().mean() + minWeight) / total))
                        .toList(),
                skyData);
    }

    /** A disc of radiance L gives a facing surface L pi sin^2, and covers 2 pi (1 - cos). */
    private static SunData describe(Light.Sun sun, double pmf) {
        double sine = StrictMath.sin(Math.toRadians(sun.angularDiameter()) / 4);
        double oneMinusCos = 2 * sine * sine;
        return new SunData(
                sun.direction(), sun.irradiance().times(2 / (2 - oneMinusCos)), oneMinusCos, pmf, sun.visible());
    }
}
