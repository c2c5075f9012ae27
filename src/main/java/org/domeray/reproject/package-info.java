/** Converts pictures and sequences from one projection to another. */
package org.domeray.reproject;
