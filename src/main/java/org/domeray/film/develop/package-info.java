/** The end of the chain: tone mapping, quantization or an EXR's channels, and the queue of files that pull it. */
package org.domeray.film.develop;
