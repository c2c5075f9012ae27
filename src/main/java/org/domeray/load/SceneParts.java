package org.domeray.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.load.document.Value;
import org.domeray.load.geometry.ObjectReader;
import org.domeray.load.solar.SolarSystemReader;
import org.domeray.math.Box;
import org.domeray.scene.Contents;
import org.domeray.scene.Ids;
import org.domeray.scene.PrimarySun;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.film.Film;
import org.domeray.scene.sky.Stars;

/** Puts a scene's contents together: its own objects and lights, the solar system, and the sky's lines and labels. */
final class SceneParts {
    /** The parts of a scene that may follow its camera. */
    record Seen(Animated<Contents> contents, Animated<Film> film, Optional<Animated<Stars>> stars) {}

    private final List<Animated<Contents>> own;
    private final Optional<SolarSystemReader> solar;
    private final ObjectReader objects;
    private final List<Animated<Contents>> globes;

    SceneParts(List<Animated<Contents>> own, Optional<SolarSystemReader> solar, ObjectReader objects) {
        this.own = own;
        this.solar = solar;
        this.objects = objects;
        globes = solar.map(reader -> reader.globes(objects)).orElse(List.of());
    }

    private Animated<Contents> with(List<Animated<Contents>> others) {
        return Contents.together(Stream.concat(own.stream(), others.stream()).toList());
    }

    /** What a camera without a position is to show. An observer of the solar system stands and looks about. */
    Optional<Box> subject() {
        return solar.flatMap(reader -> reader.system().observer()).isPresent()
                ? Optional.empty()
                : Optional.of(with(globes).at(0).bounds());
    }

    /** The bodies are numbered after the objects. */
    Ids ids() {
        return objects.ids(globes);
    }

    /** {@code autoExposure} is the place of that key, if the film has it. */
    Seen seenBy(
            Animated<Camera> camera,
            Animated<Film> film,
            Optional<Value> autoExposure,
            Optional<Animated<Stars>> stars,
            List<Animated<Contents>> annotations) {
        if (solar.isEmpty() && autoExposure.isEmpty()) {
            return new Seen(with(annotations), film, stars);
        }
        List<Animated<Contents>> lit = new ArrayList<>(globes);
        solar.ifPresent(reader -> lit.add(reader.lights(reader.irradiance())));
        Animated<Contents> physical = with(lit);
        if (solar.isEmpty() && !PrimarySun.isAmong(physical.at(0))) {
            throw autoExposure
                    .orElseThrow()
                    .error(
                            "'auto' follows a sun, and the scene has none; add one or 'solar_system: {}', or write a number of stops");
        }
        Viewing viewing = new Viewing(camera, physical, autoExposure.isPresent());
        List<Animated<Contents>> others = new ArrayList<>();
        solar.ifPresent(reader -> others.addAll(List.of(
                reader.seenFrom(viewing.eye(), globes),
                reader.lights(stars.map(all -> viewing.sunlight(reader.system(), reader.irradiance(), all))
                        .orElse(reader.irradiance())),
                reader.annotations())));
        others.addAll(annotations);
        return new Seen(with(others), viewing.film(film), stars.map(viewing::stars));
    }
}
