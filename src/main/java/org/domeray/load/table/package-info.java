/** Reads tables as text, VOTable, FITS, speck or PLY, and makes point clouds and a scatter's instances of them. */
package org.domeray.load.table;
