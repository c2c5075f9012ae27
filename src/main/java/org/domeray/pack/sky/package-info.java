/** The environment map (HDRI) with its sampling distribution and visibility cache, the stars and the Milky Way, and a grid that bins things by direction. */
package org.domeray.pack.sky;
