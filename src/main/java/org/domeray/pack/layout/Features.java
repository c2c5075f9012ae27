package org.domeray.pack.layout;

import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Stream;
import org.domeray.pack.geometry.Placement;
import org.domeray.pack.geometry.Placer;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.film.Aov;
import org.domeray.scene.film.Sampling;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.light.Light;
import org.domeray.scene.lod.LodSettings;
import org.domeray.scene.material.Material;
import org.domeray.scene.material.TextureMap;

/** Gathers what a kernel must be compiled for: features, and the slots of the textures in use. */
public final class Features {
    private final Set<Feature> used = EnumSet.noneOf(Feature.class);
    private final Set<TextureMap.Slot> slots = EnumSet.noneOf(TextureMap.Slot.class);

    public boolean has(Feature feature) {
        return used.contains(feature);
    }

    /** A bit for each slot. */
    int slotBits() {
        return slots.stream().mapToInt(slot -> 1 << slot.ordinal()).sum();
    }

    public void add(Feature feature, boolean wanted) {
        if (wanted) {
            used.add(feature);
        }
    }

    public void addAll(Features others) {
        used.addAll(others.used);
        slots.addAll(others.slots);
    }

    /** What one frame draws. */
    public void addFrame(Snapshot snapshot, Placer.Placed placed) {
        addCamera(snapshot.camera());
        addSampling(snapshot.sampling());
        if (snapshot.lodState() != null) {
            addLodSettings(snapshot.lodState().lodSettings());
        }
        add(Feature.GUIDES, snapshot.film().guides());
        add(Feature.SURFACE_AOVS, snapshot.filmLayout().aovs().stream().anyMatch(Aov::isSampled));
        add(Feature.VARIANCE_AOV, snapshot.filmLayout().aovs().contains(Aov.VARIANCE));
        add(Feature.ENVIRONMENT_MAP, snapshot.sky().map() != null);
        add(Feature.STARS, snapshot.sky().stars() != null);
        add(Feature.MOTION_BLUR, snapshot.motion().segments() > 0);
        add(Feature.OBJECT_MOTION, snapshot.motion().hasMovers());
        add(
                Feature.DEFORMED_MESHES,
                snapshot.contents().allInstances().anyMatch(instance -> instance.rigPose() != null));
        add(Feature.GROUND_SPHERE, placed.placements().stream().anyMatch(Placement::isGround));
        add(Feature.LOCAL_LIGHTS, placed.placements().stream().anyMatch(Placement::emits));
        addInstances(placed.all().stream().map(Placement::instance));
        snapshot.contents().lights().forEach(this::addLight);
    }

    public void addCamera(Camera camera) {
        add(Feature.GENERAL_LENS, !camera.lens().isPlain());
        add(Feature.STEREO_MAPS, camera.stereo().maps() != null);
    }

    public void addSampling(Sampling sampling) {
        add(Feature.VARIABLE_SPP, sampling.bySolidAngle());
        add(Feature.ADAPTIVE_SAMPLING, sampling.noiseTarget() > 0);
    }

    public void addLodSettings(LodSettings lodSettings) {
        add(Feature.VARIABLE_SPP, lodSettings.attention() != null);
        add(Feature.LOD_FADES, lodSettings.changesGeometry());
    }

    public void addLight(Light light) {
        add(Feature.SUNS, light instanceof Light.Sun sun && !sun.irradiance().isZero());
        add(Feature.AMBIENT, light instanceof Light.Ambient);
        if (light instanceof Light.Lamp lamp) {
            boolean lit = !lamp.intensity().isZero();
            boolean ball = lamp.radius() > 0;
            add(Feature.LOCAL_LIGHTS, lit);
            add(Feature.SPOT_LIGHTS, lit && lamp.cone() != null);
            add(Feature.AREA_LIGHTS, lit && ball);
            add(Feature.SPHERES, ball);
            add(Feature.CAMERA_INVISIBLE, ball && !lamp.visible());
        }
    }

    public void addInstances(Stream<Instance> instances) {
        Set<Shape> shapes = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Material> materials = Collections.newSetFromMap(new IdentityHashMap<>());
        instances.forEach(instance -> {
            shapes.add(instance.shape());
            materials.addAll(instance.materials());
        });
        shapes.forEach(this::addShape);
        materials.forEach(this::addMaterial);
    }

    private void addShape(Shape shape) {
        if (shape instanceof Mesh mesh) {
            used.add(Feature.TRIANGLES);
            add(Feature.VERTEX_NORMALS, mesh.attributes().containsKey(Mesh.Attribute.NORMAL));
            add(Feature.VERTEX_COLORS, mesh.attributes().containsKey(Mesh.Attribute.COLOR));
        } else if (shape instanceof Spheres spheres) {
            used.add(Feature.SPHERES);
            add(Feature.VERTEX_COLORS, spheres.colors() != null);
        }
    }

    private void addMaterial(Material material) {
        boolean glass = material.dielectric().transmission() > 0;
        boolean coat = material.coat().weight() > 0;
        slots.addAll(material.maps().keySet());
        add(Feature.TEXTURES, !material.maps().isEmpty());
        add(Feature.SPECULAR, glass || coat || material.dielectric().specular() > 0 || material.metallic() > 0);
        add(Feature.TRANSMISSION, glass);
        add(Feature.CLEARCOAT, coat);
        add(Feature.ALPHA, material.opacity().mode() != Material.AlphaMode.OPAQUE);
        add(Feature.ONE_SIDED, material.opacity().oneSided());
        add(Feature.UNLIT, material.unlit());
        add(Feature.AREA_LIGHTS, material.emits());
        add(Feature.NIGHT_LIGHTS, material.glowsAtNight());
        add(Feature.ATMOSPHERE, material.planet() != null && material.planet().atmosphere() != null);
    }
}
