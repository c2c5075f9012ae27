package org.domeray.pack.layout;

import java.util.List;
import org.domeray.image.Bitmap;
import org.domeray.math.Vec3;
import org.domeray.pack.FrameData;
import org.domeray.pack.bvh.CompressedNodeWriter;
import org.domeray.pack.bvh.ReferenceKind;
import org.domeray.pack.bvh.Traversal;
import org.domeray.pack.bvh.WideNodeWriter;
import org.domeray.pack.camera.CameraData;
import org.domeray.pack.camera.LensData;
import org.domeray.pack.film.BandData;
import org.domeray.pack.film.DeviceFilm;
import org.domeray.pack.film.LaunchData;
import org.domeray.pack.film.ReplicateData;
import org.domeray.pack.geometry.InstanceData;
import org.domeray.pack.geometry.TlasPack;
import org.domeray.pack.geometry.LeafBlocks;
import org.domeray.pack.geometry.ShapeData;
import org.domeray.pack.light.AmbientData;
import org.domeray.pack.light.EmitterData;
import org.domeray.pack.light.LightTree;
import org.domeray.pack.light.LocalLightData;
import org.domeray.pack.light.SunData;
import org.domeray.pack.material.AlbedoTables;
import org.domeray.pack.material.MaterialData;
import org.domeray.pack.motion.MotionKeyData;
import org.domeray.pack.reproject.RemapData;
import org.domeray.pack.reproject.RemapLaunchData;
import org.domeray.pack.reproject.RemapPacker;
import org.domeray.pack.reproject.ViewData;
import org.domeray.pack.sampling.AttentionData;
import org.domeray.pack.sky.SkyData;
import org.domeray.pack.sky.StarData;
import org.domeray.pack.texture.ImageData;
import org.domeray.pack.texture.MipLevelData;
import org.domeray.pack.texture.TexelData;
import org.domeray.pack.texture.TextureData;
import org.domeray.pack.texture.TexturePack;
import org.domeray.pack.volume.AtmosphereData;
import org.domeray.pack.volume.MultipleScatteringTable;
import org.domeray.scene.camera.Projection;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;

/** Writes the constants and structs that precede the kernel's source, so that nothing is declared twice. */
public final class Prelude {
    /** Each after those that it contains. */
    private static final List<Class<? extends Record>> STRUCTS = List.of(
            MatrixData.class,
            MotionKeyData.class,
            LensData.class,
            StarData.class,
            AtmosphereData.class,
            AmbientData.class,
            AttentionData.class,
            CameraData.class,
            SkyData.class,
            FrameData.class,
            ShapeData.class,
            InstanceData.class,
            MaterialData.class,
            TextureData.class,
            TexelData.class,
            ImageData.class,
            MipLevelData.class,
            SunData.class,
            LocalLightData.class,
            EmitterData.class,
            BandData.class,
            ReplicateData.class,
            LaunchData.class,
            RemapData.class,
            ViewData.class,
            RemapLaunchData.class);

    private final StringBuilder text = new StringBuilder();

    private Prelude() {}

    public static String of(KernelTarget target, Features features, int stackSize, DeviceFilm film) {
        Prelude prelude = new Prelude();
        for (Feature feature : Feature.values()) {
            prelude.define("HAS_" + feature, features.has(feature) ? 1 : 0);
        }
        int shadows = (features.has(Feature.SUNS) || features.has(Feature.ENVIRONMENT_MAP) ? 1 : 0)
                + (features.has(Feature.LOCAL_LIGHTS) ? 1 : 0);
        prelude.define("SHADOW_RAYS", shadows);
        prelude.define("TEXTURE_SLOTS", features.slotBits());
        prelude.define("BATCH", target.batch());
        int lanes = target.traversal().lanes();
        prelude.define("LEAF_LANES", lanes);
        prelude.define("TRIANGLE_WORDS", LeafBlocks.words(LeafBlocks.TriangleRow.values(), lanes));
        prelude.define("SPHERE_WORDS", LeafBlocks.words(LeafBlocks.SphereRow.values(), lanes));
        prelude.define("COMPRESSED", target.traversal() == Traversal.COMPRESSED ? 1 : 0);
        prelude.define("IN_PLACE", target.inPlace() ? 1 : 0);
        prelude.define("PORTABLE", target.portable() ? 1 : 0);
        prelude.define("STACK_SIZE", stackSize);
        prelude.define("LAYER_FLOATS", film.layout().stride());
        for (Aov aov : Aov.values()) {
            prelude.define("AOV_" + aov, film.offset(aov));
        }
        for (Aov.Merge merge : Aov.Merge.values()) {
            prelude.define("MERGE_" + merge, film.channelMask(merge));
        }
        prelude.define("REPLICATE_FLOATS", film.replicateFloats());
        prelude.define("FILM_FLOATS", film.floats());
        prelude.declareFixed();
        return prelude.text.toString();
    }

    private void declareFixed() {
        define("NONE", Offsets.NONE);
        define("IN_FRAME", Offsets.IN_FRAME);
        define("ROUND", KernelTarget.ROUND);
        define("BLOCK", KernelTarget.BLOCK);
        define("RUN", KernelTarget.RUN);
        define("REMAP_BLOCK", RemapPacker.BLOCK);
        define("MULTIPLE_SCATTERING_ROWS", MultipleScatteringTable.ROWS);
        define("MULTIPLE_SCATTERING_COLUMNS", MultipleScatteringTable.COLUMNS);
        enumerate("PROJECTION_", Projection.values());
        define("ALBEDO_STEPS", AlbedoTables.STEPS);
        define("TABLE_SOBOL", TexturePack.SOBOL);
        define("TABLE_SRGB", TexturePack.SRGB);
        define("SRGB_STEPS", TexturePack.SRGB_STEPS);
        define("REF_KIND_MASK", ReferenceKind.MASK);
        for (ReferenceKind kind : ReferenceKind.values()) {
            define("REF_" + kind, kind.bits());
        }
        enumerate("WIDE_NODE_", WideNodeWriter.Row.values());
        define("INSTANCE_WORDS", TlasPack.STRIDE);
        define("CWBVH_WORDS", CompressedNodeWriter.NODE_WORDS);
        enumerate("CWBVH_", CompressedNodeWriter.Word.values());
        enumerate("TRIANGLE_", LeafBlocks.TriangleRow.values());
        enumerate("SPHERE_", LeafBlocks.SphereRow.values());
        enumerate("LIGHT_NODE_", LightTree.Row.values());
        define("RGBA_FLOATS", FilmLayout.RGBA_FLOATS);
        enumerate("SLOT_", TextureMap.Slot.values());
        enumerate("WRAP_", TextureMap.Wrap.values());
        enumerate("DEPTH_", Bitmap.Depth.values());
        enumerate("ALPHA_", Material.AlphaMode.values());
        text.append(StructLayout.declaration(Vec3.class));
        for (Class<? extends Record> type : STRUCTS) {
            text.append(StructLayout.declaration(type));
        }
    }

    private void enumerate(String prefix, Enum<?>[] values) {
        for (Enum<?> value : values) {
            define(prefix + value.name(), value.ordinal());
        }
    }

    private void define(String name, int value) {
        text.append("#define ").append(name).append(" (").append(value).append(")\n");
    }
}
