package org.domeray.pack;

import java.util.List;
import org.domeray.scene.Bitmap;
import org.domeray.scene.FilmChannel;
import org.domeray.scene.Material;
import org.domeray.scene.Projection;
import org.domeray.scene.TextureMap;
import org.domeray.scene.Vec3;

/** Writes the constants and structs that precede the kernel's source, so that nothing is declared twice. */
final class Prelude {
    /** Each after those that it contains. */
    private static final List<Class<? extends Record>> STRUCTS = List.of(
            MatrixData.class,
            PoseData.class,
            LensData.class,
            StarData.class,
            AirData.class,
            AmbientData.class,
            AttentionData.class,
            CameraData.class,
            SkyData.class,
            FrameData.class,
            ShapeData.class,
            InstanceData.class,
            MaterialData.class,
            MapData.class,
            TexelData.class,
            ImageData.class,
            LevelData.class,
            SunData.class,
            LampData.class,
            EmitterData.class,
            BandData.class,
            ReplicateData.class,
            LaunchData.class,
            RemapData.class,
            ViewData.class,
            RemapLaunchData.class);

    private final StringBuilder text = new StringBuilder();

    private Prelude() {}

    static String of(Target target, Features features, int stackSize, FilmLayout film) {
        Prelude prelude = new Prelude();
        for (Feature feature : Feature.values()) {
            prelude.define("HAS_" + feature, features.has(feature) ? 1 : 0);
        }
        int shadows = (features.has(Feature.SUNS) || features.has(Feature.SKY_MAP) ? 1 : 0)
                + (features.has(Feature.LAMPS) ? 1 : 0);
        prelude.define("SHADOW_RAYS", shadows);
        prelude.define("TEXTURE_SLOTS", features.slotBits());
        prelude.define("BATCH", target.batch());
        int lanes = target.traversal().lanes();
        prelude.define("LEAF_LANES", lanes);
        prelude.define("TRIANGLE_WORDS", Leaves.words(Leaves.TriangleRow.values(), lanes));
        prelude.define("SPHERE_WORDS", Leaves.words(Leaves.SphereRow.values(), lanes));
        prelude.define("COMPRESSED", target.traversal() == Traversal.COMPRESSED ? 1 : 0);
        prelude.define("IN_PLACE", target.inPlace() ? 1 : 0);
        prelude.define("PORTABLE", target.portable() ? 1 : 0);
        prelude.define("STACK_SIZE", stackSize);
        prelude.define("LAYER_FLOATS", film.layers());
        prelude.define("REPLICATE_FLOATS", film.replicate());
        prelude.define("FILM_FLOATS", film.floats());
        prelude.declareFixed();
        return prelude.text.toString();
    }

    private void declareFixed() {
        define("NONE", Offsets.NONE);
        define("IN_FRAME", Offsets.IN_FRAME);
        define("ROUND", Target.ROUND);
        define("BLOCK", Target.BLOCK);
        define("RUN", Target.RUN);
        define("REMAP_BLOCK", RemapPacker.BLOCK);
        define("AIR_ROWS", AirTable.ROWS);
        define("AIR_COLUMNS", AirTable.COLUMNS);
        enumerate("PROJECTION_", Projection.values());
        define("ALBEDO_STEPS", AlbedoTables.STEPS);
        define("TABLE_SOBOL", TablePack.SOBOL);
        define("TABLE_SRGB", TablePack.SRGB);
        define("SRGB_STEPS", TablePack.SRGB_STEPS);
        define("KIND_MASK", Kind.MASK);
        for (Kind kind : Kind.values()) {
            define("KIND_" + kind, kind.bits());
        }
        enumerate("NODE_", NodeWriter.Row.values());
        define("INSTANCE_WORDS", InstancePack.STRIDE);
        define("PACKED_WORDS", PackedNodeWriter.NODE_WORDS);
        enumerate("PACKED_", PackedNodeWriter.Word.values());
        enumerate("TRIANGLE_", Leaves.TriangleRow.values());
        enumerate("SPHERE_", Leaves.SphereRow.values());
        enumerate("LIGHT_", LightTree.Row.values());
        enumerate("FILM_", FilmChannel.values());
        enumerate("SLOT_", TextureMap.Slot.values());
        enumerate("WRAP_", TextureMap.Wrap.values());
        enumerate("DEPTH_", Bitmap.Depth.values());
        enumerate("ALPHA_", Material.AlphaMode.values());
        text.append(Layout.declaration(Vec3.class));
        for (Class<? extends Record> type : STRUCTS) {
            text.append(Layout.declaration(type));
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
