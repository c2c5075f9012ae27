package org.domeray.scene.volume;

import java.util.stream.Stream;
import org.domeray.math.Box;
import org.domeray.math.Vec3;
import org.domeray.reflect.Hashed;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * A participating medium. Its coefficients are for one unit of the file's length, and are multiplied by its grid's value.
 *
 * @param grid null for uniform fog
 * @param transform from the file's space
 * @param albedo the part of the extinction that scatters
 * @param anisotropy the g of Henyey and Greenstein's phase function
 * @param transfer replaces the value by an opacity, and tints the albedo and the emission, as {@code colorGrid} does
 * @param step of ray marching, in voxels
 * @param worldSpace whether the coefficients are for a metre instead
 */
@Hashed({
    "region",
    "grid",
    "transform",
    "extinction",
    "albedo",
    "emission",
    "anisotropy",
    "transfer",
    "colorGrid",
    "step",
    "worldSpace"
})
public record Medium(
        Region region,
        @Nullable VoxelGrid grid,
        Matrix4dc transform,
        Vec3 extinction,
        Vec3 albedo,
        Vec3 emission,
        double anisotropy,
        @Nullable TransferFunction transfer,
        @Nullable ColorGrid colorGrid,
        double step,
        boolean worldSpace) {
    /** What it fills. The box and the sphere reach from -1 to 1. */
    @Hashed({"GRID", "BOX", "SPHERE", "EVERYWHERE"})
    public enum Region {
        GRID,
        BOX,
        SPHERE,
        EVERYWHERE
    }

    public Medium placed(Matrix4dc outer) {
        return with(outer.mul(transform, new Matrix4d()), 1);
    }

    public Medium faded(double opacity) {
        return with(transform, opacity);
    }

    private Medium with(Matrix4dc other, double factor) {
        return new Medium(
                region,
                grid,
                other,
                extinction.times(factor),
                albedo,
                emission.times(factor),
                anisotropy,
                transfer,
                colorGrid,
                step,
                worldSpace);
    }

    /** Empty for fog that has none. */
    public Box bounds() {
        return (grid != null ? grid.bounds() : region == Region.EVERYWHERE ? Box.EMPTY : Box.around(Vec3.ZERO, 1))
                .transformed(transform);
    }

    /** With those of its colour. */
    public Stream<VoxelGrid> grids() {
        return Stream.concat(
                Stream.ofNullable(grid), colorGrid == null ? Stream.empty() : colorGrid.channels().stream());
    }
}
