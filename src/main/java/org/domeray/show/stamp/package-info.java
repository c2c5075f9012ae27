/** The metadata that a frame records of itself: its settings, the hashes of its scene, and the build. */
package org.domeray.show.stamp;
