/** The keys of participating media: voxel grids, fog, their transfer functions, and planets' atmospheres. */
package org.domeray.load.volume;
