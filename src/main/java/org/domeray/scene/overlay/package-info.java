/** Flat cards on the dome: text, pictures and movies in display colours. */
package org.domeray.scene.overlay;
