/** The Sobol table, and what decides a pixel's number of samples. */
package org.domeray.pack.sampling;
