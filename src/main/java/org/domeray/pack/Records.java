package org.domeray.pack;

import java.util.List;
import org.domeray.scene.Bitmap.Depth;
import org.domeray.scene.Material.AlphaMode;
import org.domeray.scene.TextureMap.Channel;
import org.domeray.scene.TextureMap.Wrap;
import org.domeray.scene.Vec3;
import org.joml.Matrix4dc;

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
            CameraData.class,
            SkyData.class,
            FrameData.class,
            ShapeData.class,
            InstanceData.class,
            MaterialData.class,
            MapData.class,
            ImageData.class,
            LevelData.class,
            SunData.class,
            LampData.class,
            EmitterData.class,
            LaunchData.class);

    private Records() {}

    /** The columns of a 3 x 3 matrix. */
    record MatrixData(Vec3 x, Vec3 y, Vec3 z) {
        static MatrixData of(Matrix4dc m) {
            return new MatrixData(
                    new Vec3(m.m00(), m.m01(), m.m02()),
                    new Vec3(m.m10(), m.m11(), m.m12()),
                    new Vec3(m.m20(), m.m21(), m.m22()));
        }
    }

    /** One point of a path. For the camera it is the change from the middle of the exposure. */
    record PoseData(MatrixData turn, Vec3 origin) {}

    record CameraData(
            Vec3 right,
            Vec3 front,
            Vec3 pole,
            Vec3 up,
            double halfFov,
            double halfSeparation,
            double inverseConvergence,
            boolean cosineFade,
            double fadeFrom,
            double fadeTo,
            double apertureRadius,
            double focusDistance,
            int width,
            int height,
            boolean gaussian,
            int path) {}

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

    /** The start of the frame's buffer. {@code spread} is the angle over which a camera ray filters textures. */
    record FrameData(
            CameraData camera,
            SkyData sky,
            int root,
            int suns,
            int sunCount,
            int lamps,
            int glossAlbedo,
            int bounces,
            int segments,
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

    /** {@code scale} is the cube root of the change in volume. A hidden instance is not seen by the camera. */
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
            boolean hidden) {}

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

    /** Followed by its levels. */
    record ImageData(int channels, Depth depth, boolean srgb, int levels) {}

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

    /** Some samples of some pixels of a band. A side is that of {@code Eye}; {@code samples} is a pixel's total. */
    public record LaunchData(
            int firstRow,
            int rows,
            int upperSide,
            int lowerSide,
            int itemBegin,
            int itemEnd,
            int sampleBegin,
            int sampleEnd,
            int samples,
            int seed) {}
}
