package org.domeray.pack;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.math.Vec3;
import org.domeray.pack.annotation.AnnotationPack;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.film.FilmPack;
import org.domeray.pack.geometry.GeometryFeatures;
import org.domeray.pack.geometry.LampShapes;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.geometry.Placer;
import org.domeray.pack.layout.Features;
import org.domeray.pack.light.LightPack;
import org.domeray.pack.light.PointSources;
import org.domeray.pack.material.MaterialPack;
import org.domeray.pack.motion.Extremes;
import org.domeray.pack.motion.MotionPack;
import org.domeray.pack.sampling.SamplingPack;
import org.domeray.pack.sky.SkyPack;
import org.domeray.pack.sky.VisibilityCache;
import org.domeray.pack.texture.TexturePack;
import org.domeray.pack.volume.AtmospherePack;
import org.domeray.pack.volume.MediaPack;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.light.Light;
import org.domeray.scene.lod.LodSettings;
import org.domeray.scene.material.Material;

/**
 * Shows each part of a scene to the topics that it concerns, which say what features it needs. A frame shows its own
 * values, and a shot the extremes of its keys, so a topic states a feature once for both.
 */
final class SceneFeatures {
    private final Features features = new Features();

    private SceneFeatures() {}

    static Features ofFrame(Snapshot snapshot, Placer.Placed placed) {
        SceneFeatures frame = new SceneFeatures();
        frame.addCamera(snapshot.camera());
        frame.addSampling(snapshot.sampling());
        if (snapshot.lodState() != null) {
            frame.addLodSettings(snapshot.lodState().lodSettings());
        }
        frame.addContents(
                snapshot.contents().lights(),
                placed.placements().stream().map(Placement::instance),
                placed.all().stream().map(Placement::instance));
        FilmPack.addFeatures(snapshot, frame.features);
        SkyPack.addFeatures(snapshot.sky(), frame.features);
        AnnotationPack.addFeatures(snapshot, frame.features);
        PointSources.addFeatures(snapshot, placed, frame.features);
        AtmospherePack.addFeatures(snapshot.contents().instances(), frame.features);
        MediaPack.addFeatures(snapshot, frame.features);
        MotionPack.addFeatures(snapshot.motion(), frame.features);
        GeometryFeatures.addForFrame(snapshot.contents(), placed, frame.features);
        return frame.features;
    }

    /** What keys can switch on. The features of the film, the sky, lines and eclipses are alike in every frame. */
    static Features ofShot(Scene scene) {
        SceneFeatures shot = new SceneFeatures();
        Extremes.of(scene.camera()).forEach(shot::addCamera);
        Extremes.of(scene.sampling()).forEach(shot::addSampling);
        Extremes.of(scene.lodSettings()).flatMap(Optional::stream).forEach(shot::addLodSettings);
        List<Vec3> track = GeometryFeatures.trackOf(scene.camera());
        double pixelAngle = Extremes.of(scene.camera())
                .mapToDouble(camera -> camera.lens().pixelAngle(scene.size()))
                .max()
                .orElse(0);
        Extremes.of(scene.contents()).forEach(contents -> {
            shot.addContents(
                    contents.lights(),
                    contents.instances().stream(),
                    contents.allInstances().flatMap(Instance::withLevels));
            GeometryFeatures.addForShot(contents, track, shot.features);
            MediaPack.addFeatures(contents, shot.features);
            PointSources.addFeatures(contents, pixelAngle, track, shot.features);
        });
        MotionPack.addShotFeatures(scene, shot.features);
        return shot.features;
    }

    private void addCamera(Camera camera) {
        CameraPack.addFeatures(camera, features);
    }

    private void addSampling(Sampling sampling) {
        SamplingPack.addFeatures(sampling, features);
        FilmPack.addFeatures(sampling, features);
        VisibilityCache.addFeatures(sampling, features);
    }

    private void addLodSettings(LodSettings settings) {
        SamplingPack.addFeatures(settings, features);
        GeometryFeatures.add(settings, features);
    }

    /** {@code all} has the point instancers' prototypes as well as the instances. */
    private void addContents(List<Light> lights, Stream<Instance> instances, Stream<Instance> all) {
        lights.forEach(light -> LightPack.addFeatures(light, features));
        LightPack.addFeatures(instances, features);
        Set<Shape> shapes = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Material> materials = Collections.newSetFromMap(new IdentityHashMap<>());
        Stream<Instance> lamps = lights.stream()
                .flatMap(light -> light instanceof Light.Lamp lamp && lamp.reach() > 0
                        ? Stream.of(LampShapes.instanceOf(lamp))
                        : Stream.empty());
        Stream.concat(all, lamps).forEach(instance -> {
            shapes.add(instance.shape());
            materials.addAll(instance.materials());
        });
        shapes.forEach(shape -> GeometryFeatures.add(shape, features));
        materials.forEach(this::addMaterial);
    }

    private void addMaterial(Material material) {
        MaterialPack.addFeatures(material, features);
        TexturePack.addFeatures(material, features);
        LightPack.addFeatures(material, features);
        AtmospherePack.addFeatures(material, features);
    }
}
