package org.domeray.pack;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.color.Transfer;
import org.domeray.lod.LodSelector;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.film.DeviceFilm;
import org.domeray.pack.geometry.FrameShapes;
import org.domeray.pack.geometry.BlasPack;
import org.domeray.pack.geometry.TlasPack;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.geometry.Placer;
import org.domeray.pack.layout.Feature;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.Memo;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.light.AmbientData;
import org.domeray.pack.light.DistantLights;
import org.domeray.pack.light.EmitterTrees;
import org.domeray.pack.light.LocalLights;
import org.domeray.pack.material.AlbedoTables;
import org.domeray.pack.material.MaterialPack;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.pack.sampling.AttentionData;
import org.domeray.pack.sky.StarPack;
import org.domeray.pack.texture.TexturePack;
import org.domeray.pack.texture.TexturePack.Image;
import org.domeray.pack.volume.AtmosphereData;
import org.domeray.pack.volume.AtmospherePack;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.jspecify.annotations.Nullable;

/** Turns snapshots into flat arrays. What it remembers between frames saves time, and never changes a result. */
public final class ScenePacker {

    private final KernelTarget target;
    private final Placer placer = new Placer();
    private final LodSelector selector = new LodSelector();
    private final Memo<List<EmitterTrees.Source>, EmitterTrees> emitterTrees = new Memo<>(EmitterTrees::new);
    private final Memo<TexturePack.Key, TexturePack> tablePacks = new Memo<>(TexturePack::new);
    private final Memo<StarPack.Key, StarPack> starPacks = new Memo<>(StarPack::new);
    private final AtmospherePack airPack = new AtmospherePack();
    private @Nullable BlasPack lastRigid;
    private @Nullable BlasPack lastPosed;
    private int stackSize;

    public ScenePacker(KernelTarget target) {
        this.target = target;
    }

    /** Packs a frame that stands alone. */
    public PackedScene pack(Snapshot snapshot) {
        return pack(snapshot, ShotFeatures.NONE);
    }

    public PackedScene pack(Snapshot snapshot, ShotFeatures shot) {
        RenderOrigin origin = new RenderOrigin(snapshot);
        Placer.Placed placed = placer.place(snapshot, selector.select(snapshot), origin);
        List<Placement> placements = placed.placements();
        BlasPack geometry = BlasPack.of(shapesOf(placed.all(), false), target, lastRigid);
        BlasPack deformed = BlasPack.of(shapesOf(placed.all(), true), target, lastPosed);
        lastRigid = geometry;
        lastPosed = deformed;
        EmitterTrees emitters = emitterTrees.get(placements.stream()
                .filter(Placement::emits)
                .map(placement -> EmitterTrees.Source.of(placement.instance()))
                .distinct()
                .toList());
        TexturePack tables = tablePacks.get(new TexturePack.Key(
                imagesOf(snapshot), snapshot.sky().map(), snapshot.sampling().mipmaps(), Transfer.SRGB));
        StarPack stars = starPacks.get(StarPack.Key.of(snapshot));

        Features features = new Features();
        features.addAll(shot.features());
        features.addFrame(snapshot, placed);
        WordBuffer frame = new WordBuffer("instances and lights");
        int header = frame.reserve(StructLayout.words(FrameData.class));
        FrameShapes shapes = new FrameShapes(geometry, deformed, frame);
        TlasPack instances = new TlasPack(placements, placed.instancers(), shapes, frame, target);
        LocalLights lamps = new LocalLights(frame);
        instances.write(snapshot, new MaterialPack(frame, tables), emitters, lamps);
        placed.lamps().stream()
                .filter(lamp ->
                        lamp.light().radius() == 0 && !lamp.light().intensity().isZero())
                .forEach(lamps::addPoint);
        DistantLights distant = DistantLights.of(snapshot, tables);
        List<AtmosphereData> airs = airPack.describe(snapshot, placements, frame);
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
                        features.has(Feature.SPECULAR) ? frame.add(AlbedoTables.specular()) : Offsets.NONE,
                        sampling.bounces(),
                        CameraPack.spread(snapshot),
                        sampling.noiseTarget(),
                        sampling.clamp(),
                        snapshot.film().alpha()));

        stackSize = target.traversal().stackSize(instances.depth(), shapes.depth(), stackSize, shot.isAnimated());
        DeviceFilm film = new DeviceFilm(snapshot.filmLayout(), features.has(Feature.ADAPTIVE_SAMPLING));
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

    private static List<Shape> shapesOf(List<Placement> placements, boolean deformed) {
        return placements.stream()
                .filter(placement -> placement.deformed() == deformed)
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
