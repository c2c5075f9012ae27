/** Vectors, boxes, sizes, half floats and integer hashes. */
package org.domeray.math;
