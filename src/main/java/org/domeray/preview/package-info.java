/** The local page's server, and the feeds that make its pictures. */
package org.domeray.preview;
