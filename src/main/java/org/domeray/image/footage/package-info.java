/** Pictures through time: a still, a numbered sequence, or a movie that ffmpeg decodes. */
package org.domeray.image.footage;
