/** The {@code render} and {@code film} sections: what is sampled, and what a frame holds. */
package org.domeray.load.film;
