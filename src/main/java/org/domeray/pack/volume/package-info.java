/** Participating media: planets' atmospheres, with their tables of multiple scattering. */
package org.domeray.pack.volume;
