/** Tells a whole frame from a damaged one, and reads its metadata, mostly without decoding it. */
package org.domeray.image.inspect;
