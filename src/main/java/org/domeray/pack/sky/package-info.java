/** The environment map (HDRI) with its sampling distribution, and the stars. */
package org.domeray.pack.sky;
