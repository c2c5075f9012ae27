package org.domeray.load.solar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.domeray.animation.Animated;
import org.domeray.animation.Timecode;
import org.domeray.ephemeris.Body;
import org.domeray.ephemeris.Observer;
import org.domeray.ephemeris.StateTable;
import org.domeray.ephemeris.TimeScales;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.animation.BodyReader;
import org.domeray.load.animation.Timeline;
import org.domeray.load.annotation.LabelReader;
import org.domeray.load.annotation.LineReader;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Range;
import org.domeray.load.document.Suggestion;
import org.domeray.load.document.Value;
import org.domeray.load.geometry.ObjectReader;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;
import org.domeray.load.sky.ObserverReader;
import org.domeray.load.sky.StarsReader;
import org.domeray.math.Ramp;
import org.domeray.math.Vec3;
import org.domeray.scene.Adaptation;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.solar.Member;
import org.domeray.scene.solar.SolarSystem;
import org.joml.Matrix4dc;

/** The {@code solar_system} section. Its places are read first, since any other key may name them. */
public final class SolarSystemReader {
    public static final Section KEYS = new Section("solar_system");
    private static final Key<Animated<Double>> TIME = KEYS.key("time", ObserverReader.INSTANT)
            .defaultInWords("that of `stars.observer`; else noon on 1 January 2000")
            .help("ISO 8601 with its zone, like `2027-08-02T10:05:00Z`");
    private static final Key<Value> ORIGIN = KEYS.key("origin", ValueType.raw(BodyReader.NAME))
            .byDefault(Body.SUN)
            .defaultInWords("the place of `stars.observer`")
            .help("The body at the scene's origin");
    private static final Key<Animated<Double>> IRRADIANCE = KEYS.key(
                    "irradiance", AnimatedTypes.animatedNumber(Range.between(0, 1_000_000)))
            .byDefault(Adaptation.DAYLIGHT)
            .help("Of sunlight at 1 au");
    private static final Key<Fields> BODIES = KEYS.key(
                    "bodies",
                    new ValueType<>(
                            new Syntax.Named(
                                    ValueType.flagOrSection(MemberReader.KEYS).syntax()),
                            Value::fields,
                            false))
            .help("Changes to bodies, by name, and new ones. `false` leaves one out");
    private static final Key<Optional<Parameters>> ORBITS = KEYS.key(
                    "orbits", ValueType.flagOrSection(LineReader.STROKE_KEYS))
            .defaultInWords("none")
            .help("Draws each body's orbit as a [line](annotations.md#lines)");
    private static final Key<Optional<Parameters>> LABELS = KEYS.key(
                    "labels", ValueType.flagOrSection(LabelReader.STYLE_KEYS))
            .defaultInWords("none")
            .help("Gives each body a [label](annotations.md#labels)");

    /** The Earth's own clouds clear between these altitudes, in metres, as the camera comes down. */
    private static final double CLEAR_BELOW = 40e3;

    private static final double CLOUDY_ABOVE = 600e3;

    private final Parameters params;
    private final Assets assets;
    private final List<MemberReader> shown;
    private final SolarSystem system;

    /** {@code stars} are the keys of that section, which give the axes and the observer. */
    public SolarSystemReader(Parameters params, Parameters stars, Timeline timeline, Assets assets) {
        this.params = params;
        this.assets = assets;
        List<MemberReader> all = members();
        shown = all.stream().filter(MemberReader::isShown).toList();
        Map<String, Member> members = new LinkedHashMap<>();
        all.forEach(reader -> members.put(reader.member().name(), reader.member()));
        Optional<Animated<Observer>> observer = StarsReader.observer(stars);
        Animated<Double> utc = params.getOr(
                TIME,
                observer.map(place -> Animated.derived(time -> place.at(time).utc(), place))
                        .orElse(Animated.constant(TimeScales.J2000)));
        Member origin = observer.isPresent() && !params.has(ORIGIN)
                ? requireNonNull(members.get(Body.EARTH.word()))
                : BodyReader.find(params.get(ORIGIN), members);
        if (observer.isPresent() && origin.trajectory() != Body.EARTH) {
            throw params.at(ORIGIN).error("'stars.observer' puts the origin on the Earth; keep one of them");
        }
        Animated<Matrix4dc> axes = StarsReader.axes(stars);
        List<Animated<?>> sources = new ArrayList<>(
                List.of(utc, axes, origin.radius(), origin.flattening(), Animated.constant(origin.name())));
        all.forEach(reader -> sources.addAll(reader.sources()));
        system = new SolarSystem(utc, axes, origin, observer, members, sources);
        warnOfDates(all, timeline);
    }

    private List<MemberReader> members() {
        Fields given = params.get(BODIES);
        Map<String, String> spelt = new LinkedHashMap<>();
        for (String name : given.keys()) {
            if (spelt.put(name.toLowerCase(Locale.ROOT), name) != null) {
                throw given.key(name).error("'" + name + "' is given twice; keep one");
            }
        }
        List<MemberReader> all = new ArrayList<>();
        for (Body body : Body.values()) {
            Value keys = given.get(Objects.requireNonNullElse(spelt.remove(body.word()), body.word()));
            all.add(new MemberReader(body.name().charAt(0) + body.word().substring(1), keys, body, assets));
        }
        for (String name : spelt.values().stream().filter(given::has).toList()) {
            if (!MemberReader.hasPath(given.get(name))) {
                throw given.key(name)
                        .error("no body is called '" + name + "', and a new one needs 'elements' or 'horizons'; "
                                + Suggestion.of(name, Value.wordsOf(Body.class)));
            }
            all.add(new MemberReader(name, given.get(name), null, assets));
        }
        return all;
    }

    private void warnOfDates(List<MemberReader> all, Timeline timeline) {
        DoubleSummaryStatistics dates = timeline.frames().numbers().stream()
                .mapToDouble(frame -> system.utc().at(Timecode.seconds(frame, timeline.fps())))
                .summaryStatistics();
        if (TimeScales.yearOf(dates.getMin()) < Body.FIRST_YEAR
                || TimeScales.yearOf(dates.getMax()) > Body.LAST_YEAR + 1) {
            assets.warn(params.at(TIME).node().place() + ": the solar system's places hold from " + Body.FIRST_YEAR
                    + " to " + Body.LAST_YEAR
                    + ", and drift outside those years; do not trust an eclipse or a moon there");
        }
        for (MemberReader reader : all) {
            if (reader.member().trajectory() instanceof StateTable table
                    && !(table.covers(TimeScales.centuries(dates.getMin()))
                            && table.covers(TimeScales.centuries(dates.getMax())))) {
                assets.warn(
                        reader.place().node().place() + ": the table of '"
                                + reader.member().name()
                                + "' does not cover all the frames' dates, so it stands still beyond its ends; ask Horizons for a longer one");
            }
        }
    }

    public SolarSystem system() {
        return system;
    }

    /** Of sunlight at 1 au. */
    public Animated<Double> irradiance() {
        return params.branch().get(IRRADIANCE);
    }

    /** One for each body that is shown, in order. */
    public List<Animated<Contents>> globes(ObjectReader objects) {
        return shown.stream()
                .map(reader -> reader.globe(system, objects, assets))
                .toList();
    }

    /** The {@link #globes} from a viewpoint. Its invented clouds must not hide the sky from someone on the Earth. */
    public Animated<Contents> seenFrom(Animated<Vec3> eye, List<Animated<Contents>> globes) {
        Member earth = system.member(Body.EARTH);
        Animated<Double> cloudiness = system.derive(
                time -> {
                    double altitude =
                            eye.at(time).minus(system.position(earth, time)).length()
                                    - earth.radius().at(time);
                    return Ramp.smooth(
                            StrictMath.log(CLEAR_BELOW),
                            StrictMath.log(CLOUDY_ABOVE),
                            StrictMath.log(Math.max(altitude, 1)));
                },
                eye);
        return Contents.together(IntStream.range(0, globes.size())
                .mapToObj(i ->
                        shown.get(i).member().equals(earth) && !shown.get(i).hasOwnClouds()
                                ? Animated.derived(
                                        time -> withClouds(globes.get(i).at(time), cloudiness.at(time)),
                                        globes.get(i),
                                        cloudiness)
                                : globes.get(i))
                .toList());
    }

    private static Contents withClouds(Contents planet, double opacity) {
        return Contents.union(planet.instances().stream()
                .map(part -> new Contents(List.of(part), List.of())
                        .faded(
                                part.shape().equals(Spheres.UNIT)
                                                && requireNonNull(part.planet()).slab()
                                        ? opacity
                                        : 1))
                .toList());
    }

    /** The Sun, moonlight and earthshine, as far as those bodies are shown. {@code irradiance} is at 1 au. */
    public Animated<Contents> lights(Animated<Double> irradiance) {
        Optional<Animated<Double>> sun = opacityOf(Body.SUN);
        if (sun.isEmpty()) {
            return Animated.constant(Contents.NONE);
        }
        Animated<Contents> lights = system.derive(
                time -> new Contents(List.of(), Sunlight.sun(system, time, irradiance.at(time))),
                irradiance,
                system.member(Body.SUN).radius());
        List<Animated<Contents>> all = new ArrayList<>(List.of(lights));
        opacityOf(Body.EARTH)
                .ifPresent(earth -> opacityOf(Body.MOON).ifPresent(moon -> {
                    all.add(Contents.faded(planetshine(Body.MOON, Body.EARTH, irradiance), moon));
                    all.add(Contents.faded(planetshine(Body.EARTH, Body.MOON, irradiance), earth));
                }));
        return Contents.faded(Contents.together(all), sun.get());
    }

    private Animated<Contents> planetshine(Body from, Body to, Animated<Double> irradiance) {
        return system.derive(
                time -> new Contents(
                        List.of(), List.of(Sunlight.planetshine(system, time, from, to, irradiance.at(time)))),
                irradiance,
                system.member(from).radius(),
                system.member(to).radius());
    }

    private Optional<Animated<Double>> opacityOf(Body body) {
        return shown.stream()
                .filter(reader -> reader.member().trajectory() == body)
                .findFirst()
                .map(MemberReader::opacity);
    }

    public Animated<Contents> annotations() {
        return Contents.together(shown.stream()
                .map(reader -> reader.annotations(system, params.get(ORBITS), params.get(LABELS), assets))
                .toList());
    }
}
