package org.domeray.pack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.scene.Air;
import org.domeray.scene.Material;
import org.domeray.scene.Snapshot;
import org.domeray.scene.Vec3;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Adds the planets' atmospheres to frames. An atmosphere's table is kept for as long as it does not change. */
final class AirPack {
    /** Even a sun of no size sets over a few kilometres of air, which spares the shadow's edge its noise. */
    private static final double LEAST_SUN = 1e-3;

    private Map<Air, float[]> tables = Map.of();

    /** The nearest comes first, as it dims what the others scatter. */
    List<AirData> describe(Snapshot snapshot, List<Placement> placements, Words frame) {
        Map<Air, float[]> kept = new HashMap<>();
        List<AirData> airs = new ArrayList<>();
        for (Placement placement : placements) {
            Material.Globe globe = placement.globe();
            Air air = globe == null ? null : globe.air();
            if (air != null && placement.isDrawn()) {
                float[] table = kept.computeIfAbsent(
                        air, key -> Optional.ofNullable(tables.get(key)).orElseGet(() -> AirTable.of(key)));
                airs.add(describe(air, placement, Daylight.on(placement, snapshot), frame.add(table)));
            }
        }
        tables = kept;
        airs.sort(Comparator.comparingDouble(air -> air.origin().length() - air.radius()));
        return airs;
    }

    private static AirData describe(Air air, Placement placement, Daylight sun, int table) {
        Matrix4dc toObject = placement.toWorld().invertAffine(new Matrix4d());
        double gas = air.rayleighHeight();
        Vec3 mie = air.mie().times(1 / air.mieHeight());
        return new AirData(
                MatrixData.of(toObject),
                placement.origin(),
                placement.scale(),
                AirTable.topOf(air),
                gas,
                air.mieHeight(),
                AirTable.OZONE_UPPER * gas,
                AirTable.OZONE_LOWER * gas,
                air.rayleigh().times(1 / gas),
                mie.times(air.mieAlbedo()),
                mie,
                air.ozone().times(1 / ((AirTable.OZONE_UPPER - AirTable.OZONE_LOWER) * gas)),
                air.anisotropy(),
                sun.direction().isZero()
                        ? Vec3.UP
                        : sun.direction().asDirection(toObject).unit(),
                sun.irradiance(),
                Math.max(sun.radius(), LEAST_SUN),
                table);
    }
}
