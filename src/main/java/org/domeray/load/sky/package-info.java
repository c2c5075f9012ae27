/** The {@code sky}, which is the environment light, and the {@code stars}. */
package org.domeray.load.sky;
