package org.domeray.load.solar;

import java.util.Map;
import java.util.Optional;
import org.domeray.ephemeris.Body;
import org.domeray.ephemeris.Trajectory;
import org.domeray.image.Bitmap;
import org.domeray.image.CoarseMap;
import org.domeray.image.read.BuiltinMaps;
import org.domeray.load.geometry.PlanetReader;
import org.domeray.load.geometry.RingsReader;
import org.domeray.math.Vec3;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;

/** What the built-in bodies look like without keys. */
final class BodyLooks {
    /** A Lambertian globe has a geometric albedo of this times its own. */
    static final double GEOMETRIC = 2.0 / 3;

    /** Of a map's mean, so that its bright parts reflect no more than they get. */
    private static final double BRIGHTEST = 0.82;

    /** The edges of the map of Saturn's rings, in metres. */
    private static final double RINGS_INNER = 74_658e3;

    private static final double RINGS_OUTER = 140_400e3;

    private BodyLooks() {}

    /** Geometric albedos in red, green and blue. The planets' are after Mallama, Krobusek and Pavlov (2017). */
    static Vec3 albedo(Body body) {
        return switch (body) {
            case SUN -> Vec3.ONE;
            case MERCURY -> new Vec3(0.153, 0.142, 0.112);
            case VENUS -> new Vec3(0.7, 0.689, 0.62);
            case EARTH -> new Vec3(0.22, 0.23, 0.3);
            case MOON -> new Vec3(0.135, 0.12, 0.1);
            case MARS -> new Vec3(0.25, 0.16, 0.095);
            case JUPITER -> new Vec3(0.58, 0.53, 0.45);
            case IO -> new Vec3(0.7, 0.63, 0.4);
            case EUROPA -> new Vec3(0.72, 0.67, 0.57);
            case GANYMEDE -> new Vec3(0.46, 0.43, 0.37);
            case CALLISTO -> new Vec3(0.21, 0.19, 0.16);
            case SATURN -> new Vec3(0.58, 0.499, 0.365);
            case MIMAS -> Vec3.all(0.6);
            case ENCELADUS -> Vec3.ONE;
            case TETHYS -> Vec3.all(0.8);
            case DIONE, RHEA -> new Vec3(0.72, 0.7, 0.66);
            case TITAN -> new Vec3(0.29, 0.21, 0.11);
            case IAPETUS -> new Vec3(0.32, 0.3, 0.27);
            case URANUS -> new Vec3(0.34, 0.488, 0.55);
            case NEPTUNE -> new Vec3(0.29, 0.442, 0.55);
            case PLUTO -> new Vec3(0.6, 0.52, 0.43);
        };
    }

    private static Optional<Bitmap> mapOf(Body body) {
        return switch (body) {
            case SUN, VENUS, TITAN, URANUS, ENCELADUS -> Optional.empty();
            case EUROPA, GANYMEDE, CALLISTO, MIMAS, TETHYS, DIONE, RHEA -> Optional.of(BuiltinMaps.read("ice"));
            default -> Optional.of(BuiltinMaps.read(body.word()));
        };
    }

    /** Of a comet or a craft, if its trajectory is no built-in body. */
    static PlanetReader.Look of(Trajectory trajectory) {
        if (!(trajectory instanceof Body body)) {
            return new PlanetReader.Look(Material.lambertian(Vec3.all(0.1)), 0, false, false, null, true);
        }
        boolean earth = body == Body.EARTH;
        RingsReader.Profile rings = body == Body.SATURN
                ? new RingsReader.Profile(
                        BuiltinMaps.read("rings"), RINGS_INNER / body.radius(), RINGS_OUTER / body.radius())
                : null;
        return new PlanetReader.Look(surface(body), body.flattening(), earth, earth, rings, true);
    }

    /** A map is scaled to the body's albedo. The Earth's has its true colours, to which its air and clouds add. */
    private static Material surface(Body body) {
        Optional<Bitmap> map = mapOf(body);
        Vec3 mean = albedo(body).times(1 / GEOMETRIC);
        double most = mean.maxComponent();
        Vec3 color = mean.times(Math.min(1, (map.isPresent() ? BRIGHTEST : 1) / most));
        return map.map(picture -> Material.builder()
                        .color(
                                body == Body.EARTH
                                        ? Vec3.ONE
                                        : color.times(CoarseMap.ofColors(picture)
                                                .mean()
                                                .map(part -> 1 / part)))
                        .maps(Map.of(TextureMap.Slot.COLOR, TextureMap.of(picture, TextureMap.Wrap.REPEAT)))
                        .build())
                .orElse(Material.lambertian(color));
    }
}
