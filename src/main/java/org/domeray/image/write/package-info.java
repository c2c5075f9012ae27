/** Streaming encoders, and the threads that feed them strips of scan lines. */
package org.domeray.image.write;
