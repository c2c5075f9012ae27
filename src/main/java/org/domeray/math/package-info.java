/** Vectors, boxes, rectangles, angles, local origins, the number types of files, and integer hashes. */
package org.domeray.math;
