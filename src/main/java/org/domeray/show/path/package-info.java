/** What a camera meets on its way: the nearest surface, collisions and stereo parallax. */
package org.domeray.show.path;
