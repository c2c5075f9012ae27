package org.domeray.pack.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.math.Vec3;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.light.PrimarySun;
import org.domeray.scene.Snapshot;
import org.domeray.scene.material.Material;
import org.domeray.scene.volume.Atmosphere;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Adds the planets' atmospheres to frames. An atmosphere's table is kept for as long as it does not change. */
public final class AtmospherePack {
    /** Even a sun of no size sets over a few kilometres of air, which spares the shadow's edge its noise. */
    private static final double LEAST_SUN = 1e-3;

    private Map<Atmosphere, float[]> tables = Map.of();

    /** The nearest comes first, as it dims what the others scatter. */
    public List<AtmosphereData> describe(Snapshot snapshot, List<Placement> placements, WordBuffer frame) {
        Map<Atmosphere, float[]> kept = new HashMap<>();
        List<AtmosphereData> airs = new ArrayList<>();
        for (Placement placement : placements) {
            Material.Planet planet = placement.planet();
            Atmosphere air = planet == null ? null : planet.atmosphere();
            if (air != null && placement.isDrawn()) {
                float[] table = kept.computeIfAbsent(
                        air,
                        key -> Optional.ofNullable(tables.get(key)).orElseGet(() -> MultipleScatteringTable.of(key)));
                airs.add(describe(air, placement, PrimarySun.on(placement, snapshot), frame.add(table)));
            }
        }
        tables = kept;
        airs.sort(Comparator.comparingDouble(air -> air.origin().length() - air.radius()));
        return airs;
    }

    private static AtmosphereData describe(Atmosphere air, Placement placement, PrimarySun sun, int table) {
        Matrix4dc toObject = placement.toWorld().invertAffine(new Matrix4d());
        double gas = air.rayleighHeight();
        Vec3 mie = air.mie().times(1 / air.mieHeight());
        return new AtmosphereData(
                MatrixData.of(toObject),
                placement.origin(),
                placement.scale(),
                MultipleScatteringTable.topOf(air),
                gas,
                air.mieHeight(),
                MultipleScatteringTable.OZONE_UPPER * gas,
                MultipleScatteringTable.OZONE_LOWER * gas,
                air.rayleigh().times(1 / gas),
                mie.times(air.mieAlbedo()),
                mie,
                air.ozone()
                        .times(1 / ((MultipleScatteringTable.OZONE_UPPER - MultipleScatteringTable.OZONE_LOWER) * gas)),
                air.anisotropy(),
                sun.direction().isZero()
                        ? Vec3.UP
                        : sun.direction().asDirection(toObject).unit(),
                sun.irradiance(),
                Math.max(sun.radius(), LEAST_SUN),
                table);
    }
}
