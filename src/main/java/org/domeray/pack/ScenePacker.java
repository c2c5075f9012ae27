package org.domeray.pack;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.detail.Selector;
import org.domeray.pack.TablePack.Image;
import org.domeray.scene.Instance;
import org.domeray.scene.Light;
import org.domeray.scene.Material;
import org.domeray.scene.Sampling;
import org.domeray.scene.Shape;
import org.domeray.scene.Snapshot;
import org.domeray.scene.Transfer;
import org.jspecify.annotations.Nullable;

/** Turns snapshots into flat arrays. What it remembers between frames saves time, and never changes a result. */
public final class ScenePacker {

    private final Target target;
    private final Placer placer = new Placer();
    private final Selector selector = new Selector();
    private final Memo<List<EmitterPack.Source>, EmitterPack> emitterTrees = new Memo<>(EmitterPack::new);
    private final Memo<TablePack.Key, TablePack> tablePacks = new Memo<>(TablePack::new);
    private final Memo<StarPack.Key, StarPack> starPacks = new Memo<>(StarPack::new);
    private final AirPack airPack = new AirPack();
    private @Nullable GeometryPack lastRigid;
    private @Nullable GeometryPack lastPosed;
    private int stackSize;

    public ScenePacker(Target target) {
        this.target = target;
    }

    /** Packs a frame that stands alone. */
    public PackedScene pack(Snapshot snapshot) {
        return pack(snapshot, ShotFeatures.NONE);
    }

    public PackedScene pack(Snapshot snapshot, ShotFeatures shot) {
        Origin origin = new Origin(snapshot);
        Placer.Placed placed = placer.place(snapshot, selector.select(snapshot), origin);
        List<Placement> placements = placed.placements();
        GeometryPack geometry = GeometryPack.of(shapesOf(placed.all(), false), target, lastRigid);
        GeometryPack posed = GeometryPack.of(shapesOf(placed.all(), true), target, lastPosed);
        lastRigid = geometry;
        lastPosed = posed;
        EmitterPack emitters = emitterTrees.get(placements.stream()
                .filter(Placement::glows)
                .map(placement -> EmitterPack.Source.of(placement.instance()))
                .distinct()
                .toList());
        TablePack tables = tablePacks.get(new TablePack.Key(
                imagesOf(snapshot), snapshot.sky().map(), snapshot.sampling().mipmaps(), Transfer.SRGB));
        StarPack stars = starPacks.get(StarPack.Key.of(snapshot));

        Features features = new Features();
        features.addAll(shot.features());
        features.addFrame(snapshot, placed);
        Words frame = new Words("instances and lights");
        int header = frame.reserve(Layout.words(FrameData.class));
        Shapes shapes = new Shapes(geometry, posed, frame);
        InstancePack instances = new InstancePack(placements, placed.crowds(), shapes, frame, target);
        LampPack lamps = new LampPack(frame);
        instances.write(snapshot, new MaterialPack(frame, tables), emitters, lamps);
        placed.bulbs().stream()
                .filter(bulb ->
                        bulb.light().radius() == 0 && !bulb.light().intensity().isZero())
                .forEach(lamps::addPoint);
        DistantLights distant = DistantLights.of(snapshot, tables);
        List<AirData> airs = airPack.describe(snapshot, placements, frame);
        List<AmbientData> ambients = snapshot.contents().lights().stream()
                .flatMap(light -> light instanceof Light.Ambient ambient
                        ? Stream.of(new AmbientData(ambient.radiance(), ambient.distance()))
                        : Stream.empty())
                .toList();
        Sampling sampling = snapshot.sampling();
        frame.set(
                header,
                new FrameData(
                        CameraPack.describe(snapshot, origin, tables, frame),
                        distant.sky(),
                        AttentionData.of(snapshot.attention()),
                        instances.root(),
                        frame.addAll(distant.suns()),
                        distant.suns().size(),
                        lamps.finish(),
                        frame.addAll(ambients),
                        ambients.size(),
                        frame.addAll(airs),
                        airs.size(),
                        stars.rows(),
                        StarPack.sigmaOf(snapshot),
                        StrictMath.pow(2, -snapshot.film().exposure()),
                        features.has(Feature.GLOSS) ? frame.add(AlbedoTables.gloss()) : Offsets.NONE,
                        sampling.bounces(),
                        CameraPack.spread(snapshot),
                        sampling.noiseTarget(),
                        sampling.clamp(),
                        snapshot.film().alpha()));

        stackSize = target.traversal().stackSize(instances.depth(), shapes.depth(), stackSize, shot.isAnimated());
        FilmLayout film = FilmLayout.of(snapshot, features);
        return new PackedScene(
                Prelude.of(target, features, stackSize, film),
                film.floats(),
                frame.toArray(),
                geometry.geometry(),
                geometry.attributes(),
                emitters.emitters(),
                tables.tables(),
                stars.words(),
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
        Set<Image> images = new LinkedHashSet<>(CameraPack.imagesOf(snapshot.camera()));
        if (snapshot.sky().map() != null) {
            images.add(Image.of(snapshot.sky().map(), true));
        }
        for (Instance instance : snapshot.contents().allInstances().toList()) {
            for (Material material : instance.materials()) {
                if (!material.maps().isEmpty()) {
                    images.addAll(MaterialPack.imagesOf(material));
                }
            }
        }
        return List.copyOf(images);
    }
}
