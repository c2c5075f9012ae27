/** Participating media: a planet's atmosphere. */
package org.domeray.load.volume;
