/** Pictures in memory, file formats and their metadata. Nothing under here knows a scene. */
package org.domeray.image;
