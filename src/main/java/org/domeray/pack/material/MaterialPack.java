package org.domeray.pack.material;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.domeray.math.Vec3;
import org.domeray.pack.layout.MatrixData;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;
import org.domeray.pack.texture.TextureData;
import org.domeray.pack.texture.TexturePack;
import org.domeray.pack.texture.TexturePack.Image;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.Material.Dielectric;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.Slot;

/** Adds materials to a frame's buffer, each list of them once. */
public final class MaterialPack {
    /** At an index of 1, refraction's half vector vanishes. */
    private static final double MIN_IOR = 1.001;

    private final WordBuffer frame;
    private final TexturePack textures;
    private final Map<List<Material>, Integer> offsets = new HashMap<>();
    private final IdentityHashMap<float[], Integer> dielectricTables = new IdentityHashMap<>();

    public MaterialPack(WordBuffer frame, TexturePack textures) {
        this.frame = frame;
        this.textures = textures;
    }

    /** The images that a material reads, in the order of its slots. */
    public static List<Image> imagesOf(Material material) {
        return new TreeMap<>(material.maps())
                .entrySet().stream()
                        .map(map ->
                                Image.of(map.getValue().bitmap(), map.getKey().isColor()))
                        .toList();
    }

    /** The offset of the first; the others follow it. */
    public int offsetOf(List<Material> materials) {
        return offsets.computeIfAbsent(materials, key -> {
            return frame.addAll(key.stream().map(this::describe).toList());
        });
    }

    private MaterialData describe(Material material) {
        Dielectric dielectric = material.dielectric();
        boolean transmits = dielectric.transmission() > 0;
        double ior = Math.max(dielectric.ior(), MIN_IOR);
        int dielectricAlbedo = transmits && material.roughness() > 0
                ? dielectricTables.computeIfAbsent(AlbedoTables.dielectric(ior), frame::add)
                : Offsets.NONE;
        int slots = 0;
        int firstTexture = frame.size();
        for (Map.Entry<Slot, TextureMap> map : new TreeMap<>(material.maps()).entrySet()) {
            slots |= 1 << map.getKey().ordinal();
            frame.add(describe(map.getKey(), map.getValue()));
        }
        double sqrtF0 = (ior - 1) / (ior + 1);
        return new MaterialData(
                material.color(),
                material.emits() || material.glowsAtNight() ? material.emission() : Vec3.ZERO,
                material.metallic(),
                material.roughness(),
                dielectric.specular(),
                dielectric.specularColor().times(sqrtF0 * sqrtF0),
                dielectric.transmission(),
                ior,
                dielectricAlbedo,
                material.coat().weight(),
                material.coat().roughness(),
                material.opacity().mode(),
                material.opacity().alpha(),
                material.opacity().cutoff(),
                material.opacity().oneSided(),
                material.unlit(),
                material.vertexColors(),
                slots,
                firstTexture);
    }

    private TextureData describe(Slot slot, TextureMap map) {
        TextureMap.UvTransform uv = map.transform();
        double cos = StrictMath.cos(uv.rotation());
        double sin = StrictMath.sin(uv.rotation());
        MatrixData transform = new MatrixData(
                new Vec3(cos, -sin, 0).times(uv.scaleU()),
                new Vec3(sin, cos, 0).times(uv.scaleV()),
                new Vec3(uv.offsetU(), uv.offsetV(), 1));
        double texelDensity = Math.abs(uv.scaleU() * uv.scaleV())
                * map.bitmap().width()
                * map.bitmap().height();
        return new TextureData(
                textures.offsetOf(Image.of(map.bitmap(), slot.isColor())),
                transform,
                texelDensity,
                map.uvSet(),
                map.wrapU(),
                map.wrapV(),
                map.channel(),
                map.nearest(),
                map.strength());
    }
}
