/** What lies at infinity: the environment map (HDRI) and the stars. */
package org.domeray.scene.sky;
