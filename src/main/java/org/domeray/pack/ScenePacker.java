package org.domeray.pack;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.domeray.color.Transfer;
import org.domeray.io.cache.DiskCache;
import org.domeray.lod.LodSelector;
import org.domeray.pack.annotation.AnnotationPack;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.film.FilmPack;
import org.domeray.pack.geometry.GeometryPack;
import org.domeray.pack.geometry.Placer;
import org.domeray.pack.geometry.RayCaster;
import org.domeray.pack.integrator.IntegratorData;
import org.domeray.pack.layout.Buffers;
import org.domeray.pack.layout.Features;
import org.domeray.pack.layout.KernelTarget;
import org.domeray.pack.layout.Memo;
import org.domeray.pack.layout.Prelude;
import org.domeray.pack.layout.StructLayout;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.light.LightPack;
import org.domeray.pack.light.LocalLights;
import org.domeray.pack.light.PointSources;
import org.domeray.pack.material.MaterialPack;
import org.domeray.pack.motion.MotionPack;
import org.domeray.pack.motion.RenderOrigin;
import org.domeray.pack.sampling.SamplingPack;
import org.domeray.pack.sky.SkyPack;
import org.domeray.pack.sky.StarPack;
import org.domeray.pack.sky.VisibilityCache;
import org.domeray.pack.texture.Image;
import org.domeray.pack.texture.TexturePack;
import org.domeray.pack.volume.AtmospherePack;
import org.domeray.pack.volume.MediaPack;
import org.domeray.scene.Snapshot;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.material.Material;

/**
 * Turns snapshots into flat arrays, by asking each topic for its own. What the topics remember between frames saves
 * time, and never changes a result.
 */
public final class ScenePacker {
    private final KernelTarget target;
    private final LodSelector lodSelector = new LodSelector();
    private final Placer placer = new Placer();
    private final GeometryPack geometryPack;
    private final LightPack lightPack = new LightPack();
    private final PointSources pointSources = new PointSources();
    private final SkyPack skyPack = new SkyPack();
    private final AtmospherePack atmospherePack = new AtmospherePack();
    private final MediaPack mediaPack = new MediaPack();
    private final Memo<TexturePack.Key, TexturePack> texturePacks = new Memo<>(TexturePack::new);
    private final Memo<StarPack.Key, StarPack> starPacks = new Memo<>(StarPack::new);

    public ScenePacker(KernelTarget target) {
        this(target, DiskCache.NONE);
    }

    /** {@code cache} keeps the first frame's BVHs for other runs. */
    public ScenePacker(KernelTarget target, DiskCache cache) {
        this.target = target;
        this.geometryPack = new GeometryPack(target, cache);
    }

    /** Packs a frame that stands alone. */
    public PackedScene pack(Snapshot snapshot) {
        return pack(snapshot, ShotFeatures.NONE);
    }

    public PackedScene pack(Snapshot snapshot, ShotFeatures shot) {
        return pack(snapshot, shot, prelude -> {});
    }

    /** For another kernel than the path tracer, which adds declarations of its own. */
    public PackedScene pack(Snapshot snapshot, ShotFeatures shot, Consumer<Prelude> declarations) {
        RenderOrigin origin = new RenderOrigin(snapshot);
        Placer.Placed placed = placer.place(snapshot, lodSelector.select(snapshot), origin);
        Features features = SceneFeatures.ofFrame(snapshot, placed);
        features.addAll(shot.features());

        Buffers buffers = new Buffers("instances and lights");
        WordBuffer frame = buffers.frame();
        int header = frame.reserve(StructLayout.words(FrameData.class));
        geometryPack.packShapes(placed, buffers);
        LocalLights localLights = lightPack.begin(snapshot, placed, buffers);
        TexturePack textures = texturePacks.get(
                new TexturePack.Key(imagesOf(snapshot), snapshot.sampling().mipmaps(), Transfer.SRGB));
        textures.addTo(buffers);
        SkyPack.SkyData sky = skyPack.pack(snapshot.sky(), textures, buffers);
        StarPack.StarFieldData stars = starPacks.get(StarPack.Key.of(snapshot)).pack(snapshot, textures, buffers);
        MaterialPack materials = new MaterialPack(frame, textures);
        GeometryPack.GeometryData geometry =
                geometryPack.packInstances(snapshot, placed, materials, localLights, shot.isAnimated(), frame);
        frame.set(
                header,
                new FrameData(
                        CameraPack.pack(snapshot, origin, textures, frame),
                        CameraPack.packNeighbours(snapshot, textures, frame),
                        FilmPack.pack(snapshot),
                        SamplingPack.pack(snapshot, buffers),
                        IntegratorData.of(snapshot.sampling()),
                        geometry,
                        materials.finish(features),
                        LightPack.finish(
                                snapshot, placed, localLights, skyPack.environmentIrradiance(snapshot.sky()), frame),
                        pointSources.pack(snapshot, placed, origin, frame),
                        sky,
                        VisibilityCache.pack(snapshot, geometryPack.rayCaster(geometry, frame), frame),
                        stars,
                        atmospherePack.pack(snapshot, placed.placements(), frame),
                        mediaPack.pack(snapshot, origin, buffers),
                        AnnotationPack.pack(snapshot, textures, frame)));
        FilmLayout film = snapshot.filmLayout();
        Prelude prelude = prelude(features, snapshot);
        declarations.accept(prelude);
        return PackedScene.of(prelude, FilmPack.pixelFloats(film, features), buffers);
    }

    /** Packs only what a ray needs to find a frame's surfaces, clear ones too. Its space has the camera at the origin. */
    public RayCaster surfaces(Snapshot snapshot) {
        Placer.Placed all = placer.place(snapshot, lodSelector.select(snapshot), new RenderOrigin(snapshot));
        Buffers buffers = new Buffers("instances");
        geometryPack.packShapes(all, buffers);
        LocalLights localLights = lightPack.begin(snapshot, all, buffers);
        TexturePack textures = texturePacks.get(new TexturePack.Key(imagesOf(snapshot), false, Transfer.SRGB));
        WordBuffer frame = buffers.frame();
        return geometryPack
                .rayCaster(
                        geometryPack.packInstances(
                                snapshot, all, new MaterialPack(frame, textures), localLights, true, frame),
                        frame)
                .seeingAll();
    }

    private Prelude prelude(Features features, Snapshot snapshot) {
        Prelude prelude = new Prelude(target, features);
        prelude.struct(FrameData.class);
        CameraPack.declare(prelude);
        FilmPack.declare(snapshot.filmLayout(), prelude);
        MotionPack.declare(prelude);
        geometryPack.declare(prelude);
        MaterialPack.declare(prelude);
        TexturePack.declare(prelude);
        LightPack.declare(prelude);
        VisibilityCache.declare(prelude);
        StarPack.declare(prelude);
        AtmospherePack.declare(prelude);
        MediaPack.declare(snapshot.contents(), prelude);
        AnnotationPack.declare(prelude);
        return prelude;
    }

    private static List<Image> imagesOf(Snapshot snapshot) {
        Set<Image> images = new LinkedHashSet<>(CameraPack.imagesOf(snapshot.camera()));
        images.addAll(SkyPack.imagesOf(snapshot.sky()));
        images.addAll(AnnotationPack.imagesOf(snapshot.contents()));
        for (Instance instance :
                snapshot.contents().allInstances().flatMap(Instance::withLevels).toList()) {
            for (Material material : instance.materials()) {
                if (!material.maps().isEmpty()) {
                    images.addAll(MaterialPack.imagesOf(material));
                }
            }
        }
        return List.copyOf(images);
    }
}
