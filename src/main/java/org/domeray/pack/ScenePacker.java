package org.domeray.pack;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.domeray.pack.Records.CameraData;
import org.domeray.pack.Records.FrameData;
import org.domeray.pack.TablePack.Image;
import org.domeray.scene.Camera;
import org.domeray.scene.FilmChannel;
import org.domeray.scene.Instance;
import org.domeray.scene.Light;
import org.domeray.scene.Material;
import org.domeray.scene.Sampling;
import org.domeray.scene.Shape;
import org.domeray.scene.Snapshot;

/** Turns snapshots into flat arrays. What it remembers between frames saves time, and never changes a result. */
public final class ScenePacker {

    /** Jittered samples average a texture themselves, so each filters over less: down to this part of a pixel. */
    private static final double LEAST_FOOTPRINT = 0.25;

    private final Target target;
    private final Memo<List<Shape>, GeometryPack> geometries;
    private final Memo<List<EmitterPack.Source>, EmitterPack> emitterTrees = new Memo<>(EmitterPack::new);
    private final Memo<TablePack.Key, TablePack> tablePacks = new Memo<>(TablePack::new);
    private int stackSize;

    public ScenePacker(Target target) {
        this.target = target;
        this.geometries = new Memo<>(shapes -> new GeometryPack(shapes, target));
    }

    public PackedScene pack(Snapshot snapshot) {
        List<Placement> placements = Placement.of(snapshot);
        GeometryPack geometry = geometries.get(placements.stream()
                .map(placement -> placement.instance().shape())
                .distinct()
                .toList());
        EmitterPack emitters = emitterTrees.get(placements.stream()
                .filter(Placement::glows)
                .map(placement -> EmitterPack.Source.of(placement.instance()))
                .distinct()
                .toList());
        TablePack tables = tablePacks.get(new TablePack.Key(
                imagesOf(snapshot), snapshot.sky().map(), snapshot.sampling().mipmaps()));

        Set<Feature> features = featuresOf(snapshot, placements);
        features.addAll(geometry.features());
        Words frame = new Words("instances and lights");
        int header = frame.reserve(Layout.words(FrameData.class));
        InstancePack instances = new InstancePack(placements, geometry, frame, target);
        LampPack lamps = new LampPack(frame, features);
        instances.write(new MaterialPack(frame, tables, features), emitters, lamps);
        for (Light light : snapshot.contents().lights()) {
            if (light instanceof Light.Lamp lamp
                    && lamp.radius() == 0
                    && !lamp.intensity().isZero()) {
                lamps.addPoint(lamp, snapshot.camera().position());
            }
        }
        DistantLights distant = DistantLights.of(snapshot, tables);
        int suns = frame.size();
        distant.suns().forEach(frame::add);
        if (!distant.suns().isEmpty()) {
            features.add(Feature.SUNS);
        }
        Sampling sampling = snapshot.sampling();
        frame.set(
                header,
                new FrameData(
                        describeCamera(snapshot),
                        distant.sky(),
                        instances.root(),
                        suns,
                        distant.suns().size(),
                        lamps.finish(),
                        features.contains(Feature.GLOSS) ? frame.add(AlbedoTables.gloss()) : Records.NONE,
                        sampling.bounces(),
                        spread(snapshot),
                        sampling.noiseTarget(),
                        sampling.clamp(),
                        snapshot.film().alpha()));

        stackSize = Math.max(stackSize, target.traversal().stackSize(instances.depth(), geometry.depth()));
        return new PackedScene(
                Prelude.of(target, features, stackSize, FilmChannel.floatsPerPixel(snapshot)),
                frame.toArray(),
                geometry.geometry(),
                geometry.attributes(),
                emitters.emitters(),
                tables.tables(),
                tables.pages());
    }

    private static List<Image> imagesOf(Snapshot snapshot) {
        Set<Image> images = new LinkedHashSet<>();
        if (snapshot.sky().map() != null) {
            images.add(Image.of(snapshot.sky().map(), true));
        }
        for (Instance instance : snapshot.contents().instances()) {
            for (Material material : instance.materials()) {
                if (!material.maps().isEmpty()) {
                    images.addAll(MaterialPack.imagesOf(material));
                }
            }
        }
        return List.copyOf(images);
    }

    private static Set<Feature> featuresOf(Snapshot snapshot, List<Placement> placements) {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        if (snapshot.sky().map() != null) {
            features.add(Feature.SKY_MAP);
        }
        if (snapshot.film().hasSurfaceLayers()) {
            features.add(Feature.SURFACE_LAYERS);
        }
        if (snapshot.sampling().noiseTarget() > 0) {
            features.add(Feature.ADAPTIVE);
        }
        if (placements.stream().anyMatch(Placement::isHidden)) {
            features.add(Feature.HIDDEN);
        }
        return features;
    }

    private static double spread(Snapshot snapshot) {
        double pixel = Math.toRadians(snapshot.camera().fov()) / snapshot.size().width();
        return snapshot.sampling().mipmaps()
                ? pixel
                        * Math.max(
                                LEAST_FOOTPRINT,
                                1 / Math.sqrt(Math.sqrt(snapshot.sampling().samples())))
                : 0;
    }

    private static CameraData describeCamera(Snapshot snapshot) {
        Camera camera = snapshot.camera();
        Camera.Stereo stereo = camera.stereo();
        Camera.DepthOfField lens = camera.depthOfField();
        return new CameraData(
                camera.right(),
                camera.front(),
                camera.pole(),
                camera.up(),
                Math.toRadians(camera.fov()) / 2,
                stereo.separation() / 2,
                1 / stereo.convergence(),
                stereo.fadeFrom() == 0 && stereo.fadeTo() == 90,
                Math.toRadians(stereo.fadeFrom()),
                Math.toRadians(stereo.fadeTo()),
                lens == null ? 0 : lens.apertureRadius(),
                lens == null ? 1 : lens.focusDistance(),
                snapshot.size().width(),
                snapshot.size().height(),
                snapshot.sampling().filter() == Sampling.Filter.GAUSSIAN);
    }
}
