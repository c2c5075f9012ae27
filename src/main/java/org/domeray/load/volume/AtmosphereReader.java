package org.domeray.load.volume;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.animation.AnimatedTypes.animatedTriple;
import static org.domeray.load.key.ValueType.number;

import java.util.Optional;
import org.domeray.animation.Animated;
import org.domeray.load.document.Range;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.math.Vec3;
import org.domeray.scene.volume.Atmosphere;

/** A planet's {@code atmosphere}. The defaults are the Earth's, from the coefficients that Hillaire (2020) uses. */
public final class AtmosphereReader {
    private static final Vec3 OZONE_OPTICAL_DEPTH = new Vec3(0.00975, 0.0282, 0.00128);
    /** In the planet's radii. */
    private static final double RAYLEIGH_SCALE_HEIGHT = 8.0 / 6371;

    private static final double MIE_PER_RAYLEIGH_HEIGHT = 1.2 / 8;
    private static final Range UP_TO_100 = Range.between(0, 100);

    public static final Section KEYS = new Section("atmosphere");
    private static final Key<Animated<Double>> DENSITY = KEYS.key("density", animatedNumber(UP_TO_100))
            .byDefault(1)
            .help("Multiplies the gas, the haze and the ozone");
    private static final Key<Animated<Vec3>> RAYLEIGH = KEYS.key("rayleigh", animatedTriple(UP_TO_100))
            .byDefault(new Vec3(0.0464, 0.1085, 0.2648))
            .help("Rayleigh scattering: the gas's optical depth straight up");
    private static final Key<Double> HEIGHT = KEYS.key("height", number(Range.DISTANCE))
            .defaultInWords("8 km on the Earth, and in proportion to the radius")
            .help(
                    "The gas's scale height, over which it thins by a factor of e. From a hundred-thousandth of the radius to a twentieth");
    private static final Key<Animated<Vec3>> MIE = KEYS.key("mie", animatedTriple(UP_TO_100))
            .byDefault(0.03)
            .help("Mie scattering: the optical depth of haze, or aerosols, straight up");
    private static final Key<Double> MIE_HEIGHT = KEYS.key("mie_height", number(Range.DISTANCE))
            .defaultInWords("0.15 of `height`")
            .help("The haze's scale height, within the same limits");
    private static final Key<Animated<Vec3>> MIE_COLOR = KEYS.key("mie_color", animatedTriple(Range.UNIT))
            .byDefault(0.9)
            .help("The haze's single-scattering albedo: the part that it scatters");
    private static final Key<Double> ANISOTROPY = KEYS.key(
                    "anisotropy", number(new Range(-0.95, 0.95, "a number from -0.95 to 0.95")))
            .byDefault(0.8)
            .help("The g of the haze's phase function: how far forward it scatters");
    private static final Key<Animated<Double>> OZONE =
            KEYS.key("ozone", animatedNumber(UP_TO_100)).byDefault(1).help("Multiplies the Earth's ozone absorption");
    private static final Key<Double> GROUND_ALBEDO = KEYS.key("ground_albedo", number(Range.UNIT))
            .byDefault(0.3)
            .help("For the light that the ground sends back");

    private AtmosphereReader() {}

    /** {@code radius} is the planet's, in metres. */
    public static Animated<Atmosphere> read(Parameters params, double radius) {
        Animated<Double> density = params.get(DENSITY);
        Animated<Vec3> rayleigh = params.get(RAYLEIGH);
        Animated<Vec3> mie = params.get(MIE);
        Animated<Vec3> mieAlbedo = params.get(MIE_COLOR);
        Animated<Double> ozone = params.get(OZONE);
        double anisotropy = params.get(ANISOTROPY);
        double groundAlbedo = params.get(GROUND_ALBEDO);
        double rayleighHeight = scaleHeight(params, HEIGHT, radius, RAYLEIGH_SCALE_HEIGHT);
        double mieHeight = scaleHeight(params, MIE_HEIGHT, radius, MIE_PER_RAYLEIGH_HEIGHT * rayleighHeight);
        return params.derive(time -> new Atmosphere(
                rayleigh.at(time).times(density.at(time)),
                rayleighHeight,
                mie.at(time).times(density.at(time)),
                mieHeight,
                mieAlbedo.at(time),
                anisotropy,
                OZONE_OPTICAL_DEPTH.times(ozone.at(time) * density.at(time)),
                groundAlbedo));
    }

    /** In the planet's radii, as is the fallback. */
    private static double scaleHeight(Parameters params, Key<Double> key, double radius, double fallback) {
        Optional<Double> height = params.load(key, metres -> metres / radius);
        if (height.isPresent() && !(height.get() >= 1e-5 && height.get() <= 0.05)) {
            throw params.at(key)
                    .expected(
                            "a length from a hundred-thousandth of the planet's radius to a twentieth; the Earth's is 8 km");
        }
        return height.orElse(fallback);
    }
}
