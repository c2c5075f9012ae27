/** Lights that are not surfaces: suns with their coronas, points, spots, area lights and ambient occlusion. */
package org.domeray.scene.light;
