/** Participating media: voxel grids, fog, their transfer functions, and planets' atmospheres. */
package org.domeray.scene.volume;
