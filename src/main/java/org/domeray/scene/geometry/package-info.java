/** Shapes, their instances and point instancers, and the rigs that deform meshes. */
package org.domeray.scene.geometry;
