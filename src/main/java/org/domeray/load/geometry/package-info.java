/** The {@code objects}: their tree, their transforms, and the keys of each type. File formats are read in {@code model}, {@code table}, {@code molecule} and {@code volume}. */
package org.domeray.load.geometry;
