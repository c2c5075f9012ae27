/** Reads PDB and mmCIF files, and makes space-filling models of them. */
package org.domeray.load.molecule;
