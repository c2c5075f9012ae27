/** Reads CSV, speck and PLY tables: star catalogues, point clouds and the instances of a scatter. */
package org.domeray.load.table;
