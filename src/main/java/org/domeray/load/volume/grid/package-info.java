/** Builds sparse voxel grids from any source, a layer at a time. It knows no format. */
package org.domeray.load.volume.grid;
