package org.domeray.pack.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.domeray.math.Vec3;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Prelude;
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
    private static final double MIN_SUN_RADIUS = 1e-3;

    /**
     * The atmospheres lie side by side in the frame's buffer. The nearest comes first, as it dims what the others
     * scatter.
     */
    public record VolumesData(int atmospheres, int atmosphereCount) {}

    /**
     * One planet's atmosphere. Heights are scale heights in the planet's radii, coefficients are for each of those
     * radii at the ground, and the sun's direction is in the planet's space. {@code anisotropy} is Mie's g.
     */
    record AtmosphereData(
            MatrixData worldToObject,
            Vec3 origin,
            double radius,
            double topRadius,
            double rayleighHeight,
            double mieHeight,
            double ozoneUpper,
            double ozoneLower,
            Vec3 rayleighScattering,
            Vec3 mieScattering,
            Vec3 mieExtinction,
            Vec3 ozoneAbsorption,
            double anisotropy,
            Vec3 sunDirection,
            Vec3 sunIrradiance,
            double sunAngularRadius,
            int multipleScattering) {}

    private Map<Atmosphere, float[]> tables = Map.of();

    public static void declare(Prelude prelude) {
        prelude.define("MULTIPLE_SCATTERING_ROWS", MultipleScatteringTable.ROWS);
        prelude.define("MULTIPLE_SCATTERING_COLUMNS", MultipleScatteringTable.COLUMNS);
        prelude.struct(AtmosphereData.class);
    }

    public static void addFeatures(Material material, Features features) {
        features.add(
                Feature.ATMOSPHERE,
                material.planet() != null && material.planet().atmosphere() != null);
    }

    public VolumesData pack(Snapshot snapshot, List<Placement> placements, WordBuffer frame) {
        Map<Atmosphere, float[]> kept = new HashMap<>();
        List<AtmosphereData> atmospheres = new ArrayList<>();
        for (Placement placement : placements) {
            Material.Planet planet = placement.planet();
            Atmosphere atmosphere = planet == null ? null : planet.atmosphere();
            if (atmosphere != null && placement.isDrawn()) {
                float[] table = kept.computeIfAbsent(
                        atmosphere,
                        key -> Optional.ofNullable(tables.get(key)).orElseGet(() -> MultipleScatteringTable.of(key)));
                atmospheres.add(describe(atmosphere, placement, PrimarySun.on(placement, snapshot), frame.add(table)));
            }
        }
        tables = kept;
        atmospheres.sort(
                Comparator.comparingDouble(atmosphere -> atmosphere.origin().length() - atmosphere.radius()));
        return new VolumesData(frame.addAll(atmospheres), atmospheres.size());
    }

    private static AtmosphereData describe(Atmosphere atmosphere, Placement placement, PrimarySun sun, int table) {
        Matrix4dc worldToObject = placement.objectToWorld().invertAffine(new Matrix4d());
        double scaleHeight = atmosphere.rayleighHeight();
        Vec3 mieExtinction = atmosphere.mie().times(1 / atmosphere.mieHeight());
        return new AtmosphereData(
                MatrixData.of(worldToObject),
                placement.origin(),
                placement.scale(),
                MultipleScatteringTable.topOf(atmosphere),
                scaleHeight,
                atmosphere.mieHeight(),
                MultipleScatteringTable.OZONE_UPPER * scaleHeight,
                MultipleScatteringTable.OZONE_LOWER * scaleHeight,
                atmosphere.rayleigh().times(1 / scaleHeight),
                mieExtinction.times(atmosphere.mieAlbedo()),
                mieExtinction,
                atmosphere
                        .ozone()
                        .times(1
                                / ((MultipleScatteringTable.OZONE_UPPER - MultipleScatteringTable.OZONE_LOWER)
                                        * scaleHeight)),
                atmosphere.anisotropy(),
                sun.direction().isZero()
                        ? Vec3.UP
                        : sun.direction().asDirection(worldToObject).unit(),
                sun.irradiance(),
                Math.max(sun.angularRadius(), MIN_SUN_RADIUS),
                table);
    }
}
