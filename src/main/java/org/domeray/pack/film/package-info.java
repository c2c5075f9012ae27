/** The film on a device: a pixel's floats with its AOVs, and the band and samples of a launch. */
package org.domeray.pack.film;
