package org.domeray.pack;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.domeray.pack.Records.FrameData;
import org.domeray.pack.TablePack.Image;
import org.domeray.scene.FilmChannel;
import org.domeray.scene.Instance;
import org.domeray.scene.Material;
import org.domeray.scene.Motion;
import org.domeray.scene.Sampling;
import org.domeray.scene.Shape;
import org.domeray.scene.Snapshot;

/** Turns snapshots into flat arrays. What it remembers between frames saves time, and never changes a result. */
public final class ScenePacker {

    private final Target target;
    private final Placer placer = new Placer();
    private final Memo<List<Shape>, GeometryPack> rigidShapes;
    private final Memo<List<Shape>, GeometryPack> posedShapes;
    private final Memo<List<EmitterPack.Source>, EmitterPack> emitterTrees = new Memo<>(EmitterPack::new);
    private final Memo<TablePack.Key, TablePack> tablePacks = new Memo<>(TablePack::new);
    private int stackSize;

    public ScenePacker(Target target) {
        this.target = target;
        this.rigidShapes = new Memo<>(shapes -> new GeometryPack(shapes, target));
        this.posedShapes = new Memo<>(shapes -> new GeometryPack(shapes, target));
    }

    public PackedScene pack(Snapshot snapshot) {
        Origin origin = new Origin(snapshot);
        List<Placement.Bulb> bulbs = Placer.bulbs(snapshot, origin);
        List<Placement> placements = placer.place(snapshot, origin, bulbs);
        GeometryPack geometry = rigidShapes.get(shapesOf(placements, false));
        GeometryPack posed = posedShapes.get(shapesOf(placements, true));
        EmitterPack emitters = emitterTrees.get(placements.stream()
                .filter(Placement::glows)
                .map(placement -> EmitterPack.Source.of(placement.instance()))
                .distinct()
                .toList());
        TablePack tables = tablePacks.get(new TablePack.Key(
                imagesOf(snapshot), snapshot.sky().map(), snapshot.sampling().mipmaps()));

        Set<Feature> features = featuresOf(snapshot, placements);
        features.addAll(geometry.features());
        features.addAll(posed.features());
        Words frame = new Words("instances and lights");
        int header = frame.reserve(Layout.words(FrameData.class));
        Shapes shapes = new Shapes(geometry, posed, frame);
        InstancePack instances = new InstancePack(placements, shapes, frame, target);
        LampPack lamps = new LampPack(frame, features);
        instances.write(new MaterialPack(frame, tables, features), emitters, lamps);
        bulbs.stream()
                .filter(bulb ->
                        bulb.light().radius() == 0 && !bulb.light().intensity().isZero())
                .forEach(lamps::addPoint);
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
                        CameraPack.describe(snapshot, origin, frame),
                        distant.sky(),
                        instances.root(),
                        suns,
                        distant.suns().size(),
                        lamps.finish(),
                        features.contains(Feature.GLOSS) ? frame.add(AlbedoTables.gloss()) : Records.NONE,
                        sampling.bounces(),
                        snapshot.motion().segments(),
                        CameraPack.spread(snapshot),
                        sampling.noiseTarget(),
                        sampling.clamp(),
                        snapshot.film().alpha()));

        stackSize = Math.max(stackSize, target.traversal().stackSize(instances.depth(), shapes.depth()));
        return new PackedScene(
                Prelude.of(target, features, stackSize, FilmChannel.floatsPerPixel(snapshot)),
                frame.toArray(),
                geometry.geometry(),
                geometry.attributes(),
                emitters.emitters(),
                tables.tables(),
                tables.pages());
    }

    private static List<Shape> shapesOf(List<Placement> placements, boolean posed) {
        return placements.stream()
                .filter(placement -> placement.posed() == posed)
                .map(placement -> placement.instance().shape())
                .distinct()
                .toList();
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
        if (placements.stream().anyMatch(Placement::posed)) {
            features.add(Feature.POSED);
        }
        Motion motion = snapshot.motion();
        if (motion.segments() > 0) {
            features.add(Feature.MOTION);
        }
        if (!motion.instances().isEmpty()
                || !motion.lamps().isEmpty()
                || !motion.stances().isEmpty()) {
            features.add(Feature.MOVERS);
        }
        return features;
    }
}
