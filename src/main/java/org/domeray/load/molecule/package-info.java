/** Reads PDB, mmCIF and GROMACS files, and makes space-filling models of their assemblies and crystals. */
package org.domeray.load.molecule;
