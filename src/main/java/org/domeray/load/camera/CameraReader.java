package org.domeray.load.camera;

import static org.domeray.load.animation.AnimatedTypes.animatedNumber;
import static org.domeray.load.key.ValueType.section;

import java.util.Optional;
import java.util.function.Supplier;
import org.domeray.animation.Animated;
import org.domeray.load.animation.Timeline;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Range;
import org.domeray.load.document.Value;
import org.domeray.load.key.Key;
import org.domeray.load.key.Parameters;
import org.domeray.load.key.Section;
import org.domeray.load.key.Unit;
import org.domeray.math.Box;
import org.domeray.math.Size;
import org.domeray.scene.camera.Camera;
import org.domeray.scene.camera.Camera.DepthOfField;
import org.domeray.scene.camera.Lens;

/** The {@code camera} section. Its pose, its lens and its stereo have readers of their own. */
public final class CameraReader {
    private static final Section DOF_KEYS = new Section("depth_of_field");
    private static final Key<Animated<Double>> APERTURE_RADIUS = DOF_KEYS.key(
                    "aperture_radius", animatedNumber(Range.LENGTH))
            .required()
            .help("The thin lens's radius: its focal length over twice its f-number");
    private static final Key<Animated<Double>> FOCUS_DISTANCE = DOF_KEYS.key(
                    "focus_distance", animatedNumber(Range.DISTANCE))
            .required()
            .help("The radius of the sphere that is sharp");

    public static final Section KEYS =
            new Section("camera").include(PoseReader.KEYS).include(LensReader.KEYS);
    private static final Key<Animated<Double>> TILT = KEYS.key("tilt", animatedNumber(Range.between(-180, 180)))
            .byDefault(0)
            .unit(Unit.DEGREES)
            .help("How far the dome leans toward the front");
    private static final Key<Parameters> STEREO = KEYS.key("stereo", section(StereoReader.KEYS))
            .defaultInWords("mono")
            .help("Omnidirectional stereo");
    private static final Key<Parameters> DEPTH_OF_FIELD = KEYS.key("depth_of_field", section(DOF_KEYS))
            .defaultInWords("a pinhole")
            .help("Depth of field (DOF), or defocus blur");
    private static final Key<Animated<Double>> NEAR_CLIP = KEYS.key("near_clip", animatedNumber(Range.LENGTH))
            .byDefault(0)
            .help("The radius within which the eyes see nothing. What is clipped still casts shadows and light");

    /** Those that a camera at the origin takes, through which a picture is reprojected. */
    public static final Section VIEW_KEYS = new Section("view")
            .include(LensReader.KEYS)
            .include(TILT)
            .include(PoseReader.LOOK_AT)
            .include(PoseReader.UP);

    private final Parameters params;
    private final Parameters stereo;
    private final Timeline timeline;
    private final Size size;
    private final Animated<Lens> lens;
    private final Animated<Double> tilt;

    /** {@code givenSize} is the picture's as the user wrote it, and {@code defaultSide} stands for none. */
    public CameraReader(Parameters params, Value givenSize, int defaultSide, Timeline timeline) {
        this.params = params;
        this.timeline = timeline;
        stereo = params.get(STEREO);
        tilt = params.get(TILT);
        LensReader reader = new LensReader(params.branch());
        Size uncropped = reader.uncroppedSize(givenSize, defaultSide);
        Lens.Crop crop = reader.crop(uncropped);
        size = crop.applyTo(uncropped);
        lens = reader.read(crop, timeline);
    }

    public Size size() {
        return size;
    }

    public boolean isStereo() {
        return params.has(STEREO);
    }

    /** A camera without a position is placed to show the box, or with none stands on the origin. */
    public Animated<Camera> read(Supplier<Optional<Box>> bounds, Assets assets) {
        PoseReader reader = new PoseReader(params.branch(), timeline);
        Framing framing = reader.isPlaced()
                ? null
                : bounds.get()
                        .map(box -> Framing.of(box, lens.at(0), size, tilt.at(0)))
                        .orElse(Framing.STANDING);
        Animated<PoseReader.Pose> poses = reader.read(framing, assets);
        Animated<Camera.Stereo> eyes = StereoReader.read(stereo, framing, poses, timeline, assets);
        Optional<Animated<DepthOfField>> depthOfField = params.load(DEPTH_OF_FIELD, CameraReader::depthOfField);
        Animated<Double> nearClip = params.getAdded(NEAR_CLIP);
        Animated<Camera> camera = time -> {
            PoseReader.Pose pose = poses.at(time);
            return new Camera(
                    pose.position(),
                    pose.forward(),
                    pose.up(),
                    lens.at(time),
                    tilt.at(time),
                    eyes.at(time),
                    depthOfField.map(focus -> focus.at(time)).orElse(null),
                    nearClip.at(time));
        };
        return params.derive(camera, poses, lens, eyes);
    }

    private static Animated<DepthOfField> depthOfField(Parameters params) {
        Animated<Double> aperture = params.get(APERTURE_RADIUS);
        Animated<Double> focus = params.get(FOCUS_DISTANCE);
        return params.derive(time -> new DepthOfField(aperture.at(time), focus.at(time)));
    }
}
