/** Images with their mipmaps, and the textures that read them. */
package org.domeray.pack.texture;
