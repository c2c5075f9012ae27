/** The {@code camera} section: its pose, lens, stereo and depth of field, and moves that were made elsewhere. */
package org.domeray.load.camera;
