/** Dense arrays of voxels: FITS cubes, MRC and CCP4 maps, NumPy's files and raw ones. */
package org.domeray.load.volume.array;
