package org.domeray.selftest;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import org.domeray.math.Vec3;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.material.Material;

/** A closed, bumpy mesh around the origin. Every ray from inside hits it, so the rays of a picture can be counted. */
public final class ClosedMesh {
    private static final int SECTORS = 512;
    private static final int RINGS = 256;
    public static final int TRIANGLES = 2 * SECTORS * RINGS;

    private ClosedMesh() {}

    static Mesh mesh() {
        FloatBuffer positions = FloatBuffer.allocate(3 * SECTORS * (RINGS + 1));
        IntBuffer indices = IntBuffer.allocate(3 * TRIANGLES);
        for (int ring = 0; ring <= RINGS; ring++) {
            // The poles are exactly points, or the mesh would have two holes.
            double across = ring % RINGS == 0 ? 0 : Math.sin(Math.PI * ring / RINGS);
            for (int sector = 0; sector < SECTORS; sector++) {
                double turn = 2 * Math.PI * sector / SECTORS;
                Vec3 toward =
                        new Vec3(across * Math.cos(turn), across * Math.sin(turn), Math.cos(Math.PI * ring / RINGS));
                Vec3 point = toward.times(
                        2 + 0.3 * Math.sin(17 * toward.x()) * Math.sin(19 * toward.y()) * Math.cos(13 * toward.z()));
                positions.put((float) point.x()).put((float) point.y()).put((float) point.z());
                int here = ring * SECTORS + sector;
                int next = ring * SECTORS + (sector + 1) % SECTORS;
                if (ring < RINGS) {
                    indices.put(new int[] {here, here + SECTORS, next, next, here + SECTORS, next + SECTORS});
                }
            }
        }
        return new Mesh(positions.array(), indices.array(), Map.of(), List.of(Material.DEFAULT), new int[1]);
    }
}
