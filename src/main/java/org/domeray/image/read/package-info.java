/** Decoding pictures in their own bit depth: textures, HDRIs and frames. */
package org.domeray.image.read;
