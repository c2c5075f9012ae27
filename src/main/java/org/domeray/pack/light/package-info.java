/** Distant, local and ambient lights, and the light trees by which local ones are sampled. */
package org.domeray.pack.light;
