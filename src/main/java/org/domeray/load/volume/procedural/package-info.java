/** Volumes that are made from a seed. Stored frames depend on their every value. */
package org.domeray.load.volume.procedural;
