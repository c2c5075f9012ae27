/** The keys of overlays, and subtitles' files. */
package org.domeray.load.overlay;
