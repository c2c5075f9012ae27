package org.domeray.pack.geometry;

/**
 * {@code root} is a reference from {@code base} in the geometry. Unless {@code sweep} is 0, that many words after a
 * corner lies its travel during the exposure. The rest lie in the attributes.
 */
public record ShapeData(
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
