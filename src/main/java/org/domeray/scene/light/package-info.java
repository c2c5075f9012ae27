/** Lights that are not surfaces: suns, points, spots and ambient occlusion. */
package org.domeray.scene.light;
