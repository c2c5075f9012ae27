package org.domeray.pack.geometry;

/** A mesh or a set of spheres. The components from {@code indices} on are offsets into the attributes.
 *
 * @param root a reference that counts from {@code base} in the geometry
 * @param motionOffset the words from a vertex to its displacement over the shutter interval, or 0 */
record ShapeData(
        int base,
        int root,
        boolean spheres,
        int motionOffset,
        int indices,
        int normals,
        int uv0,
        int uv1,
        int colors,
        int tangents) {}
