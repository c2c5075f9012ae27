package org.domeray.pack.volume;

import static java.util.Objects.requireNonNull;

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
import org.domeray.pack.light.Resolution;
import org.domeray.scene.Contents;
import org.domeray.scene.PrimarySun;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Globe;
import org.domeray.scene.geometry.Instance;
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
    public record AtmospheresData(int offset, int count) {}

    /**
     * One planet's atmosphere. Heights are scale heights in the planet's radii, coefficients are for each of those
     * radii at the ground, and the sun's direction is in the planet's space. {@code anisotropy} is Mie's g, and {@code reach} is the planet's.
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
            int multipleScattering,
            double reach,
            EclipseData eclipse) {}

    /** The globe whose shadow falls into an atmosphere, in the planet's space. Its radius is 0 if there is none. */
    record EclipseData(Vec3 centre, double radius, double inverseSunDistance) {}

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

    public static void addFeatures(List<Instance> instances, Features features) {
        List<Material.Planet> globes = instances.stream()
                .map(Instance::planet)
                .filter(planet -> planet != null && !planet.slab())
                .toList();
        features.add(
                Feature.ECLIPSES, globes.size() > 1 && globes.stream().anyMatch(globe -> globe.atmosphere() != null));
    }

    public AtmospheresData pack(Snapshot snapshot, List<Placement> placements, WordBuffer frame) {
        Map<Atmosphere, float[]> kept = new HashMap<>();
        List<AtmosphereData> atmospheres = new ArrayList<>();
        for (Placement placement : placements) {
            Material.Planet planet = placement.planet();
            Atmosphere atmosphere = planet == null ? null : planet.atmosphere();
            double traced = atmosphere == null ? 0 : 1 - Resolution.of(snapshot).unresolved(placement);
            if (atmosphere != null && placement.isDrawn() && traced > 0) {
                float[] table = kept.computeIfAbsent(
                        atmosphere,
                        key -> Optional.ofNullable(tables.get(key)).orElseGet(() -> MultipleScatteringTable.of(key)));
                atmospheres.add(describe(atmosphere, placement, snapshot.contents(), traced, frame.add(table)));
            }
        }
        tables = kept;
        atmospheres.sort(
                Comparator.comparingDouble(atmosphere -> atmosphere.origin().length() - atmosphere.radius()));
        return new AtmospheresData(frame.addAll(atmospheres), atmospheres.size());
    }

    private static EclipseData eclipseOf(
            Placement placement, PrimarySun sun, Contents contents, Matrix4dc worldToObject) {
        Vec3 centre = Vec3.ZERO.asPoint(placement.instance().transform());
        return sun.eclipsing(centre, placement.scale(), Globe.among(contents.instances())).stream()
                .findFirst()
                .map(globe -> new EclipseData(
                        globe.centre().minus(centre).asDirection(worldToObject),
                        globe.radius() / placement.scale(),
                        placement.scale() / sun.distance()))
                .orElse(new EclipseData(Vec3.ZERO, 0, 0));
    }

    /** {@code traced} is the part of its light that no point source brings. */
    private static AtmosphereData describe(
            Atmosphere atmosphere, Placement placement, Contents contents, double traced, int table) {
        PrimarySun sun = PrimarySun.on(placement.instance(), contents);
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
                        .ozoneInBands()
                        .times(1
                                / ((MultipleScatteringTable.OZONE_UPPER - MultipleScatteringTable.OZONE_LOWER)
                                        * scaleHeight)),
                atmosphere.anisotropy(),
                sun.direction().isZero()
                        ? Vec3.UP
                        : sun.direction().asDirection(worldToObject).unit(),
                sun.irradiance().times(traced),
                Math.max(sun.angularRadius(), MIN_SUN_RADIUS),
                table,
                requireNonNull(placement.planet()).reach(),
                eclipseOf(placement, sun, contents, worldToObject));
    }
}
