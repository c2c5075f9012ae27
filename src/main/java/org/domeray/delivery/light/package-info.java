/** Checks of a sequence's brightness through time: flashes, and frames that jump. */
package org.domeray.delivery.light;
