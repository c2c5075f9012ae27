package org.domeray.pack;

import java.util.List;
import org.domeray.scene.Attention;
import org.domeray.scene.Bitmap.Depth;
import org.domeray.scene.Material.AlphaMode;
import org.domeray.scene.Projection;
import org.domeray.scene.TextureMap.Channel;
import org.domeray.scene.TextureMap.Wrap;
import org.domeray.scene.Vec3;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * The records that host and kernel share. {@link Layout} makes the kernel's structs from them. An int that locates
 * something is a word offset into a buffer, or {@link #NONE}. Positions are relative to the camera, angles in radians.
 */
public final class Records {
    static final int NONE = -1;

    /** Marks an offset into the geometry or the attributes as one into the frame's buffer, where posed meshes lie. */
    static final int IN_FRAME = 1 << 30;

    /** Each after those that it contains. */
    static final List<Class<? extends Record>> ALL = List.of(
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

    private Records() {}

    /** The columns of a 3 x 3 matrix. */
    public record MatrixData(Vec3 x, Vec3 y, Vec3 z) {
        public static MatrixData of(Matrix4dc m) {
            return new MatrixData(
                    new Vec3(m.m00(), m.m01(), m.m02()),
                    new Vec3(m.m10(), m.m11(), m.m12()),
                    new Vec3(m.m20(), m.m21(), m.m22()));
        }
    }

    /** One point of a path, which starts with its number of segments. Its origin counts from that in the middle of the exposure. So does the camera's turn. */
    record PoseData(MatrixData turn, Vec3 origin) {}

    /** The centre and the radius are in pixels, and the scales take those to the projection's plane. */
    public record LensData(
            Projection projection,
            MatrixData axes,
            Vec3 offset,
            double centreX,
            double centreY,
            double scaleX,
            double scaleY,
            double radius,
            double bend,
            int width,
            int height) {}

    /** A pixel of {@code fullSolidAngle} gets all the samples; with 0, every pixel does. */
    record CameraData(
            LensData lens,
            Vec3 pole,
            Vec3 up,
            double pixelAngle,
            double fullSolidAngle,
            double halfSeparation,
            double inverseConvergence,
            boolean cosineFade,
            double fadeFrom,
            double fadeTo,
            int separationMap,
            int turnMap,
            int tiltMap,
            double apertureRadius,
            double focusDistance,
            boolean gaussian,
            int path) {}

    record StarData(Vec3 direction, Vec3 light) {}

    /** Heights are in the planet's radii, the gases' rates are for each of those at the ground, and the sun is in its space. */
    record AirData(
            MatrixData toObject,
            Vec3 origin,
            double radius,
            double top,
            double rayleighHeight,
            double mieHeight,
            double ozoneUpper,
            double ozoneLower,
            Vec3 rayleigh,
            Vec3 mie,
            Vec3 mieExtinction,
            Vec3 ozone,
            double anisotropy,
            Vec3 sun,
            Vec3 irradiance,
            double sunRadius,
            int table) {}

    /** In degrees. */
    record AttentionData(Vec3 direction, double radius, double fall, double floor) {
        static AttentionData of(@Nullable Attention attention) {
            return attention == null
                    ? new AttentionData(Vec3.UP, 180, 0, 1)
                    : new AttentionData(attention.direction(), attention.radius(), Attention.FALL, attention.floor());
        }
    }

    /** Seen from a ray that goes at least the distance. */
    record AmbientData(Vec3 radiance, double distance) {}

    /** {@code chance} is that of being the distant light which is sampled. */
    record SkyData(
            Vec3 color,
            MatrixData rotation,
            int image,
            double texelsPerRadian,
            int odds,
            int columns,
            int rows,
            double chance) {}

    /** The start of the frame's buffer. {@code spread} is the angle over which a camera ray filters textures, and {@code guides} is their white. */
    record FrameData(
            CameraData camera,
            SkyData sky,
            AttentionData attention,
            int root,
            int suns,
            int sunCount,
            int lamps,
            int ambients,
            int ambientCount,
            int airs,
            int airCount,
            int starRows,
            double starSigma,
            double guides,
            int glossAlbedo,
            int bounces,
            double spread,
            double noiseTarget,
            double clamp,
            boolean transparent) {}

    /**
     * {@code root} is a reference from {@code base} in the geometry. Unless {@code sweep} is 0, that many words after a
     * corner lies its travel during the exposure. The rest lie in the attributes.
     */
    record ShapeData(
            int base,
            int root,
            boolean spheres,
            int sweep,
            int indices,
            int normals,
            int uv0,
            int uv1,
            int colors,
            int tangents) {}

    /** {@code scale} is the cube root of the change in volume. A hidden instance is not seen by the camera. A
     * sphere is the ground if the camera is very near it, and {@code excess} is then the camera's squared distance from its
     * centre, in radii, less 1. {@code daylight} is the direction of a planet's sun. Only paths whose number lies in the fade's
     * range see it. {@code id} numbers the frame's instances, alike on every device.
     */
    record InstanceData(
            MatrixData toObject,
            Vec3 origin,
            int path,
            ShapeData shape,
            MatrixData toWorld,
            double scale,
            int materials,
            int lamp,
            boolean overridden,
            boolean mirrored,
            boolean hidden,
            boolean ground,
            double excess,
            int daylight,
            double fadeFrom,
            double fadeTo,
            int id) {}

    /** {@code slots} has a bit for each map that starts at {@code maps}; {@code reflectance} is the dielectric's, head-on. */
    record MaterialData(
            Vec3 color,
            Vec3 emission,
            double metallic,
            double roughness,
            double specular,
            Vec3 reflectance,
            double transmission,
            double ior,
            int glassAlbedo,
            double clearcoat,
            double clearcoatRoughness,
            AlphaMode alphaMode,
            double alpha,
            double cutoff,
            boolean oneSided,
            boolean unlit,
            boolean vertexColors,
            int slots,
            int maps) {}

    /** {@code texelDensity} is the number of texels in a unit area of texture coordinates. */
    record MapData(
            int image,
            MatrixData transform,
            double texelDensity,
            int uvSet,
            Wrap wrapU,
            Wrap wrapV,
            Channel channel,
            boolean nearest,
            double strength) {}

    /** In linear light. */
    record TexelData(Vec3 color, double alpha) {}

    /** Followed by its levels. The means are those of its first and last rows. */
    record ImageData(
            int channels,
            Depth depth,
            int texelBytes,
            boolean srgb,
            int levels,
            TexelData topMean,
            TexelData bottomMean) {}

    /** {@code offset} is in bytes. */
    record LevelData(int page, int offset, int width, int height) {}

    /** {@code power} is the radiance times the solid angle, and {@code versine} is 1 - cos of the half angle. */
    record SunData(Vec3 direction, Vec3 power, double versine, double chance, boolean visible) {}

    /** A point, or a glowing instance with its {@code tree} of emitters and each primitive's link into that. */
    record LampData(
            int link,
            int instance,
            int tree,
            int links,
            int path,
            Vec3 position,
            Vec3 intensity,
            Vec3 axis,
            double beamScale,
            double beamOffset) {}

    /** A triangle's corners in object space; a sphere's centre is {@code a} and its radius {@code b.x}. */
    record EmitterData(int primitive, int material, Vec3 a, Vec3 b, Vec3 c) {}

    /**
     * Pixels of a picture, {@code spacing} apart and moved by {@code shift} pixels. A side is that of {@code Eye}. Its
     * blocks form {@code runs}, which are taken {@code runStep} apart.
     */
    public record BandData(
            int firstRow,
            int rows,
            int width,
            int spacing,
            double shift,
            int upperSide,
            int lowerSide,
            int runs,
            int runStep) {}

    /**
     * One scramble of a pixel's samples. Without a variance layer it has them all. Otherwise others came {@code before}
     * it, and the last one's scale turns the sums of squares into the variance of the mean.
     */
    public record ReplicateData(int seed, int samples, int before, double varianceScale) {}

    /** Some samples of some pixels of a band. */
    public record LaunchData(
            BandData band, ReplicateData replicate, int itemBegin, int itemEnd, int sampleBegin, int sampleEnd) {}

    /** The start of the buffer for reprojecting. The lower eye's views follow the upper's. */
    record RemapData(LensData lens, int width, int height, int views, int viewCount, boolean warps, double gamma) {}

    record ViewData(LensData lens, int image, int left, int top, boolean wraps) {}

    /** Unless it asks for the band's mapping, that follows it. */
    public record RemapLaunchData(int firstRow, int rows, boolean mapping) {}
}
