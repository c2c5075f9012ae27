/** The camera as the kernel takes it: lens, stereo, depth of field and motion. */
package org.domeray.pack.camera;
