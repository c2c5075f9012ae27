package org.domeray.pack.bvh;

/** A ray that the host traces. Its direction may have any length, and {@code tMax} falls as hits are found. */
public final class HostRay {
    public final double x;
    public final double y;
    public final double z;
    public final double dx;
    public final double dy;
    public final double dz;
    private final double inverseX;
    private final double inverseY;
    private final double inverseZ;
    private double tMax;

    public HostRay(double x, double y, double z, double dx, double dy, double dz, double tMax) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.dx = dx;
        this.dy = dy;
        this.dz = dz;
        this.inverseX = 1 / dx;
        this.inverseY = 1 / dy;
        this.inverseZ = 1 / dz;
        this.tMax = tMax;
    }

    public double tMax() {
        return tMax;
    }

    /** To a hit that is the closest so far. */
    public void shortenTo(double t) {
        tMax = t;
    }

    /** The slab test. A NaN, from a ray that lies in a plane of the box, decides nothing. */
    boolean enters(double lowX, double highX, double lowY, double highY, double lowZ, double highZ) {
        double near = later(((inverseX < 0 ? highX : lowX) - x) * inverseX, 0);
        near = later(((inverseY < 0 ? highY : lowY) - y) * inverseY, near);
        near = later(((inverseZ < 0 ? highZ : lowZ) - z) * inverseZ, near);
        return !(near > ((inverseX < 0 ? lowX : highX) - x) * inverseX
                || near > ((inverseY < 0 ? lowY : highY) - y) * inverseY
                || near > ((inverseZ < 0 ? lowZ : highZ) - z) * inverseZ
                || near > tMax);
    }

    private static double later(double t, double otherwise) {
        return t > otherwise ? t : otherwise;
    }
}
