/** The camera: its pose, projection, stereo and depth of field. */
package org.domeray.scene.camera;
