/**
 * The {@code objects}: their tree, their transforms, and the keys of each type. File formats are read in {@code
 * model}, {@code table} and {@code molecule}.
 */
package org.domeray.load.geometry;
