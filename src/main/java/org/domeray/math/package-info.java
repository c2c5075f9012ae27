/** Vectors, boxes, rectangles, angles, local origins, half floats and integer hashes. */
package org.domeray.math;
