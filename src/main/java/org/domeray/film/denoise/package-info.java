/** Keeps traced views on the disk until the denoiser and the files have no more use for them. */
package org.domeray.film.denoise;
