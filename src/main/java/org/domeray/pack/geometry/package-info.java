/**
 * Shapes and instances in render space, as a two-level BVH. Lights build on it, and reach its records through {@code
 * InstanceLights}.
 */
package org.domeray.pack.geometry;
