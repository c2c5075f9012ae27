package org.domeray.pack;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.domeray.scene.Motion;
import org.domeray.scene.Snapshot;

/** What a scene may use. The kernel is compiled with {@code HAS_<name>} for each, and pays for no other. */
enum Feature {
    TRIANGLES,
    SPHERES,
    NORMALS,
    COLORS,
    TEXTURES,
    ALPHA,
    ONE_SIDED,
    /** Instances that only some of the paths see. */
    FADES,
    GLOSS,
    GLASS,
    COAT,
    UNLIT,
    SUNS,
    SKY_MAP,
    LAMPS,
    SPOTS,
    /** Surfaces that glow. */
    EMITTERS,
    /** Instances that the camera does not see. */
    HIDDEN,
    /** A lens other than the equidistant one, seen from the dome's centre. */
    LENSES,
    EYE_MAPS,
    GUIDES,
    /** Pixels differ in their number of samples. */
    UNEVEN,
    STARS,
    AMBIENT,
    AIR,
    /** Planets with lights on their dark sides. */
    NIGHT,
    /** A huge sphere just under the camera. */
    GROUND,
    /** Rays have times. */
    MOTION,
    /** Something other than the camera moves while the shutter is open. */
    MOVERS,
    /** Meshes in a stance. */
    POSED,
    SURFACE_LAYERS,
    ADAPTIVE;

    /** Those that show before anything is packed. The packers note the rest. */
    static Set<Feature> of(Snapshot snapshot, List<Placement> placements) {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        Motion motion = snapshot.motion();
        LENSES.note(!snapshot.camera().lens().isPlain(), features);
        EYE_MAPS.note(snapshot.camera().stereo().maps() != null, features);
        GUIDES.note(snapshot.film().guides(), features);
        SURFACE_LAYERS.note(snapshot.film().hasSurfaceLayers(), features);
        UNEVEN.note(snapshot.sampling().bySolidAngle() || snapshot.attention() != null, features);
        FADES.note(snapshot.economy() != null && snapshot.economy().thrift().changesGeometry(), features);
        ADAPTIVE.note(snapshot.sampling().noiseTarget() > 0, features);
        SKY_MAP.note(snapshot.sky().map() != null, features);
        STARS.note(snapshot.sky().stars() != null, features);
        HIDDEN.note(placements.stream().anyMatch(Placement::isHidden), features);
        POSED.note(snapshot.contents().allInstances().anyMatch(instance -> instance.stance() != null), features);
        GROUND.note(placements.stream().anyMatch(Placement::isGround), features);
        MOTION.note(motion.segments() > 0, features);
        MOVERS.note(motion.hasMovers(), features);
        return features;
    }

    void note(boolean used, Set<Feature> features) {
        if (used) {
            features.add(this);
        }
    }
}
