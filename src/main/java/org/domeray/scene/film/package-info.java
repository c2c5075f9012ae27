/** How pixels are sampled and what they hold: sampling settings, film settings, and the table of AOVs. */
package org.domeray.scene.film;
