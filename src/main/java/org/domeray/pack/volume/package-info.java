/** Participating media: voxel grids, fog and transfer functions, and atmospheres with their tables of multiple scattering. */
package org.domeray.pack.volume;
