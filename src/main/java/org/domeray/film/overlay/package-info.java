/** Stages that draw over the picture, and the text that they draw. */
package org.domeray.film.overlay;
