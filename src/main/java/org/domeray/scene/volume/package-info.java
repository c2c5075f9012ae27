/** Participating media: a planet's atmosphere. */
package org.domeray.scene.volume;
